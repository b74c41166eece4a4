<?xml version="1.0"?>
<!-- A six-axis arm with a reach of 1.6 m. Made by assets/generator. -->
<robot name="large_arm">
  <link name="base_link">
    <visual>
      <geometry><mesh filename="meshes/base_link_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/base_link_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/base_link_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_1" type="revolute">
    <parent link="base_link"/><child link="link_1"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.05433" upper="3.05433" velocity="2.79253" effort="100"/>
  </joint>
  <link name="link_1">
    <visual>
      <geometry><mesh filename="meshes/link_1_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/link_1_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/link_1_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_2" type="revolute">
    <parent link="link_1"/><child link="link_2"/>
    <origin xyz="0.154 0 0.638" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.39626" upper="2.18166" velocity="2.79253" effort="100"/>
  </joint>
  <link name="link_2">
    <visual>
      <geometry><mesh filename="meshes/link_2_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/link_2_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/link_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_3" type="revolute">
    <parent link="link_2"/><child link="link_3"/>
    <origin xyz="0 0 0.704" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.26893" upper="1.22173" velocity="2.96706" effort="100"/>
  </joint>
  <link name="link_3">
    <visual>
      <geometry><mesh filename="meshes/link_3_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/link_3_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/link_3_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_4" type="revolute">
    <parent link="link_3"/><child link="link_4"/>
    <origin xyz="0 0 0.154" rpy="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-3.49066" upper="3.49066" velocity="5.93412" effort="100"/>
  </joint>
  <link name="link_4">
    <visual>
      <geometry><mesh filename="meshes/link_4_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/link_4_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/link_4_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_5" type="revolute">
    <parent link="link_4"/><child link="link_5"/>
    <origin xyz="0.748 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.0944" upper="2.0944" velocity="5.93412" effort="100"/>
  </joint>
  <link name="link_5">
    <visual>
      <geometry><mesh filename="meshes/link_5_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/link_5_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/link_5_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_6" type="revolute">
    <parent link="link_5"/><child link="link_6"/>
    <origin xyz="0.1584 0 0" rpy="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-3.49066" upper="3.49066" velocity="8.37758" effort="100"/>
  </joint>
  <link name="link_6">
    <visual>
      <geometry><mesh filename="meshes/link_6_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/link_6_collision.obj"/></geometry></collision>
  </link>
  <joint name="flange_mount" type="fixed">
    <parent link="link_6"/><child link="flange"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
  </joint>
  <link name="flange"/>
</robot>
