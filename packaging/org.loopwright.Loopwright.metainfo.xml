<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.loopwright.Loopwright</id>
  <name>Loopwright</name>
  <summary>Plan the motion of closed kinematic chains</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT AND GPL-3.0-only</project_license>
  <description>
    <p>
      Loopwright plans for several arms that hold one object, for parallel mechanisms and for linkages with thousands
      of bars. It opens URDF and xacro robots, shows each search as it grows, proves every path free of contact along
      its whole motion, and exports videos, animated models and trajectories.
    </p>
  </description>
  <launchable type="desktop-id">loopwright.desktop</launchable>
  <provides>
    <binary>loopwright</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
