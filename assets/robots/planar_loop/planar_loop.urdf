<?xml version="1.0"?>
<!-- A planar chain of twenty joints. Made by assets/generator. -->
<robot name="planar_loop">
  <link name="ground">
    <visual>
      <geometry><mesh filename="meshes/ground_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/ground_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_1" type="revolute">
    <parent link="ground"/><child link="bar_1"/>
    <origin xyz="-0.2 0 0.0182" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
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
  <joint name="joint_2" type="revolute">
    <parent link="bar_1"/><child link="bar_2"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_2">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_3" type="revolute">
    <parent link="bar_2"/><child link="bar_3"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_3">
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
  <joint name="joint_4" type="revolute">
    <parent link="bar_3"/><child link="bar_4"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_4">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_5" type="revolute">
    <parent link="bar_4"/><child link="bar_5"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_5">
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
  <joint name="joint_6" type="revolute">
    <parent link="bar_5"/><child link="bar_6"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_6">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_7" type="revolute">
    <parent link="bar_6"/><child link="bar_7"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_7">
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
  <joint name="joint_8" type="revolute">
    <parent link="bar_7"/><child link="bar_8"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_8">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_9" type="revolute">
    <parent link="bar_8"/><child link="bar_9"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_9">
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
  <joint name="joint_10" type="revolute">
    <parent link="bar_9"/><child link="bar_10"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_10">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_11" type="revolute">
    <parent link="bar_10"/><child link="bar_11"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_11">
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
  <joint name="joint_12" type="revolute">
    <parent link="bar_11"/><child link="bar_12"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_12">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_13" type="revolute">
    <parent link="bar_12"/><child link="bar_13"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_13">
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
  <joint name="joint_14" type="revolute">
    <parent link="bar_13"/><child link="bar_14"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_14">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_15" type="revolute">
    <parent link="bar_14"/><child link="bar_15"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_15">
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
  <joint name="joint_16" type="revolute">
    <parent link="bar_15"/><child link="bar_16"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_16">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_17" type="revolute">
    <parent link="bar_16"/><child link="bar_17"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_17">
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
  <joint name="joint_18" type="revolute">
    <parent link="bar_17"/><child link="bar_18"/>
    <origin xyz="0.1 0 0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_18">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/bar_2_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_2_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_19" type="revolute">
    <parent link="bar_18"/><child link="bar_19"/>
    <origin xyz="0.1 0 -0.0112" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="bar_19">
    <visual>
      <geometry><mesh filename="meshes/bar_1_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/bar_19_collision.obj"/></geometry></collision>
  </link>
  <joint name="joint_20" type="revolute">
    <parent link="bar_19"/><child link="foot"/>
    <origin xyz="0.1 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" velocity="2" effort="100"/>
  </joint>
  <link name="foot">
    <visual>
      <geometry><mesh filename="meshes/foot_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/foot_collision.obj"/></geometry></collision>
  </link>
</robot>
