# After environment II of Sintov, Borum and Bretl (2018), with their layout, start and goal. Made by assets/generator.
loopwright: 1
name: Two arms, a rod and three poles
description: Two six-axis arms carry a rod from one side of a row of poles to the other.

robots:
  - name: left
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [-0.45, 0, 0]}
    limits: {joint_6: [-3.1416, 3.1416]}
  - name: right
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [0.45, 0, 0], rpy: [0, 0, 3.141592654]}
    limits: {joint_6: [-3.1416, 3.1416]}

objects:
  - name: left_gripper
    attached_to: left/flange
    pose: {xyz: [0.03, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.02, length: 0.06}
    color: [0.19, 0.21, 0.25]
  - name: right_gripper
    attached_to: right/flange
    pose: {xyz: [0.03, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.02, length: 0.06}
    color: [0.19, 0.21, 0.25]
  - name: rod
    attached_to: left/flange
    pose: {xyz: [0.21, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.008, length: 0.3}
    color: [0.66, 0.2, 0.52]
  - name: table
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [1.5, 1.05, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: pole_1
    pose: {xyz: [-0.205, -0.205, 0.24]}
    cylinder: {radius: 0.045, length: 0.48}
    color: [0.47, 0.53, 0.62]
  - name: pole_2
    pose: {xyz: [0.045, 0.045, 0.24]}
    cylinder: {radius: 0.045, length: 0.48}
    color: [0.47, 0.53, 0.62]
  - name: pole_3
    pose: {xyz: [0.295, 0.295, 0.24]}
    cylinder: {radius: 0.045, length: 0.48}
    color: [0.47, 0.53, 0.62]

closures:
  - name: right_grasp
    type: fixed
    a: {frame: rod, xyz: [0, 0, 0.21], rpy: [0, 1.570796327, 3.141592654]}
    b: {frame: right/flange}

queries:
  - name: default
    start:
      left: [0.5236, 1.7453, -1.8326, -1.4835, 1.5708, 0]
      right: [1.00428, 0.2729, 0.9486, -1.15011, 1.81001, -1.97739]
    goal:
      left: [0.5236, 0.34907, 0.69813, -1.3963, 1.5708, 0]
      right: [0.7096, 1.8032, -1.7061, -1.6286, 1.9143, -2.0155]
