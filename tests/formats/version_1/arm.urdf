<robot name="arm">
  <link name="base"/>
  <link name="upper">
    <collision><geometry><mesh filename="wedge.stl" scale="0.1 0.1 0.1"/></geometry></collision>
  </link>
  <link name="tip"/>
  <joint name="shoulder" type="revolute">
    <parent link="base"/><child link="upper"/><axis xyz="0 0 1"/><limit lower="-2" upper="2" velocity="3"/>
  </joint>
  <joint name="slide" type="prismatic">
    <parent link="upper"/><child link="tip"/><origin xyz="0.5 0 0"/><limit lower="0" upper="0.25"/>
  </joint>
</robot>
