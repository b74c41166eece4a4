<?xml version="1.0"?>
<!-- A five-bar linkage, with two freedoms. Made by assets/generator. -->
<robot name="five_bar">
  <link name="ground">
    <visual>
      <geometry><mesh filename="meshes/ground_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/ground_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_1" type="continuous">
    <parent link="ground"/><child link="bar_1"/>
    <origin xyz="-0.18 0 0.026" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit velocity="2" effort="100"/>
  </joint>
  <link name="bar_1">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_1_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_1_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_2" type="continuous">
    <parent link="bar_1"/><child link="bar_2"/>
    <origin xyz="0.24 0 0.032" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit velocity="2" effort="100"/>
  </joint>
  <link name="bar_2">
    <visual>
      <geometry><mesh filename="meshes/bar_2_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_3" type="continuous">
    <parent link="bar_2"/><child link="bar_3"/>
    <origin xyz="0.32 0 0.016" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit velocity="2" effort="100"/>
  </joint>
  <link name="bar_3">
    <visual>
      <geometry><mesh filename="meshes/bar_2_shell.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_3_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_3_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_4" type="continuous">
    <parent link="bar_3"/><child link="bar_4"/>
    <origin xyz="0.32 0 -0.032" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit velocity="2" effort="100"/>
  </joint>
  <link name="bar_4">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_4_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_5" type="continuous">
    <parent link="bar_4"/><child link="foot"/>
    <origin xyz="0.24 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit velocity="2" effort="100"/>
  </joint>
  <link name="foot">
    <visual>
      <geometry><mesh filename="meshes/foot_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/foot_collision.obj"/></geometry></collision>
  </link>
</robot>
