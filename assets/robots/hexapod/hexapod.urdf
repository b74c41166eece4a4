<?xml version="1.0"?>
<!-- A Gough-Stewart platform. Made by assets/generator. -->
<robot name="hexapod">
  <link name="plate_0">
    <visual>
      <geometry><mesh filename="meshes/plate_0_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/plate_0_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/plate_0_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1a_roll" type="revolute">
    <parent link="plate_0"/><child link="leg_1a_cross"/>
    <origin xyz="0.24453690018 -0.0519779227 0.045" rpy="0.2806277645 -0.15075211542 -0.04326050052"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1a_cross"/>
  <joint name="leg_1a_pitch" type="revolute">
    <parent link="leg_1a_cross"/><child link="leg_1a_barrel"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1a_barrel">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_barrel_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1a_slide" type="prismatic">
    <parent link="leg_1a_barrel"/><child link="leg_1a_rod"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="0.39" upper="0.65" velocity="0.3" effort="100"/>
  </joint>
  <link name="leg_1a_rod">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_rod_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_rod_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1b_roll" type="revolute">
    <parent link="plate_0"/><child link="leg_1b_cross"/>
    <origin xyz="0.24453690018 0.0519779227 0.045" rpy="-0.2806277645 -0.15075211542 0.04326050052"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1b_cross"/>
  <joint name="leg_1b_pitch" type="revolute">
    <parent link="leg_1b_cross"/><child link="leg_1b_barrel"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1b_barrel">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_barrel_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1b_slide" type="prismatic">
    <parent link="leg_1b_barrel"/><child link="leg_1b_rod"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="0.39" upper="0.65" velocity="0.3" effort="100"/>
  </joint>
  <link name="leg_1b_rod">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_rod_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_rod_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1c_roll" type="revolute">
    <parent link="plate_0"/><child link="leg_1c_cross"/>
    <origin xyz="-0.07725424859 0.23776412907 0.045" rpy="0 0.31761221223 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1c_cross"/>
  <joint name="leg_1c_pitch" type="revolute">
    <parent link="leg_1c_cross"/><child link="leg_1c_barrel"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1c_barrel">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_barrel_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1c_slide" type="prismatic">
    <parent link="leg_1c_barrel"/><child link="leg_1c_rod"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="0.39" upper="0.65" velocity="0.3" effort="100"/>
  </joint>
  <link name="leg_1c_rod">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_rod_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_rod_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1d_roll" type="revolute">
    <parent link="plate_0"/><child link="leg_1d_cross"/>
    <origin xyz="-0.16728265159 0.18578620637 0.045" rpy="0.2806277645 -0.15075211542 -0.04326050052"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1d_cross"/>
  <joint name="leg_1d_pitch" type="revolute">
    <parent link="leg_1d_cross"/><child link="leg_1d_barrel"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1d_barrel">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_barrel_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1d_slide" type="prismatic">
    <parent link="leg_1d_barrel"/><child link="leg_1d_rod"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="0.39" upper="0.65" velocity="0.3" effort="100"/>
  </joint>
  <link name="leg_1d_rod">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_rod_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_rod_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1e_roll" type="revolute">
    <parent link="plate_0"/><child link="leg_1e_cross"/>
    <origin xyz="-0.16728265159 -0.18578620637 0.045" rpy="-0.2806277645 -0.15075211542 0.04326050052"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1e_cross"/>
  <joint name="leg_1e_pitch" type="revolute">
    <parent link="leg_1e_cross"/><child link="leg_1e_barrel"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1e_barrel">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_barrel_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1e_slide" type="prismatic">
    <parent link="leg_1e_barrel"/><child link="leg_1e_rod"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="0.39" upper="0.65" velocity="0.3" effort="100"/>
  </joint>
  <link name="leg_1e_rod">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_rod_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_rod_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1f_roll" type="revolute">
    <parent link="plate_0"/><child link="leg_1f_cross"/>
    <origin xyz="-0.07725424859 -0.23776412907 0.045" rpy="0 0.31761221223 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1f_cross"/>
  <joint name="leg_1f_pitch" type="revolute">
    <parent link="leg_1f_cross"/><child link="leg_1f_barrel"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-0.9" upper="0.9" velocity="2" effort="100"/>
  </joint>
  <link name="leg_1f_barrel">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_teal.obj"/></geometry>
      <material name="teal"><color rgba="0.09 0.58 0.62 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/leg_1a_barrel_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_barrel_collision.obj"/></geometry></collision>
  </link>
  <joint name="leg_1f_slide" type="prismatic">
    <parent link="leg_1f_barrel"/><child link="leg_1f_rod"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="0.39" upper="0.65" velocity="0.3" effort="100"/>
  </joint>
  <link name="leg_1f_rod">
    <visual>
      <geometry><mesh filename="meshes/leg_1a_rod_steel.obj"/></geometry>
      <material name="steel"><color rgba="0.66 0.69 0.73 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/leg_1a_rod_collision.obj"/></geometry></collision>
  </link>
  <joint name="ball_1_yaw" type="revolute">
    <parent link="leg_1a_rod"/><child link="ball_1_yaw_link"/>
    <origin xyz="0 0 0" rpy="-0.27736026228 0.15679116933 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-1.3" upper="1.3" velocity="2" effort="100"/>
  </joint>
  <link name="ball_1_yaw_link"/>
  <joint name="ball_1_pitch" type="revolute">
    <parent link="ball_1_yaw_link"/><child link="ball_1_pitch_link"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.3" upper="1.3" velocity="2" effort="100"/>
  </joint>
  <link name="ball_1_pitch_link"/>
  <joint name="ball_1_roll" type="revolute">
    <parent link="ball_1_pitch_link"/><child link="ball_1_roll_link"/>
    <origin xyz="0 0 0" rpy="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-1.3" upper="1.3" velocity="2" effort="100"/>
  </joint>
  <link name="ball_1_roll_link"/>
  <joint name="plate_1_mount" type="fixed">
    <parent link="ball_1_roll_link"/><child link="plate_1"/>
    <origin xyz="-0.16728265159 0.18578620637 0.045" rpy="0 0 0"/>
  </joint>
  <link name="plate_1">
    <visual>
      <geometry><mesh filename="meshes/plate_0_shell.obj"/></geometry>
      <material name="shell"><color rgba="0.91 0.92 0.93 1"/></material>
    </visual>
    <visual>
      <geometry><mesh filename="meshes/plate_1_graphite.obj"/></geometry>
      <material name="graphite"><color rgba="0.19 0.21 0.25 1"/></material>
    </visual>
    <collision><geometry><mesh filename="meshes/plate_0_collision.obj"/></geometry></collision>
  </link>
</robot>
