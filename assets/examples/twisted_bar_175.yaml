# After Figure 8 of Cortes and Simeon (2005). Made by assets/generator.
loopwright: 1
name: A twisted bar, posts 175 mm apart
description: Two six-axis arms work a twisted bar through two posts that stand 175 mm apart.

robots:
  - name: left
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [-0.7, 0, 0]}
    limits: {joint_6: [-3.1416, 3.1416]}
  - name: right
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [0.7, 0, 0], rpy: [0, 0, 3.141592654]}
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
  - name: bar
    attached_to: left/flange
    pose: {xyz: [0.26, 0, 0]}
    mesh: {file: meshes/twisted_bar.obj}
    color: [0.66, 0.2, 0.52]
  - name: table
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [1.8, 0.9, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: front_post
    pose: {xyz: [0, -0.0875, 0.45]}
    cylinder: {radius: 0.022, length: 0.9}
    color: [0.47, 0.53, 0.62]
  - name: back_post
    pose: {xyz: [0, 0.0875, 0.45]}
    cylinder: {radius: 0.022, length: 0.9}
    color: [0.47, 0.53, 0.62]
  - name: lintel
    pose: {xyz: [0, 0, 0.915]}
    box: {size: [0.06, 0.235, 0.03]}
    color: [0.47, 0.53, 0.62]

closures:
  - name: right_grasp
    type: fixed
    a: {frame: bar, xyz: [0.26, 0, 0], rpy: [0, 0, 3.141592654]}
    b: {frame: right/flange}

queries:
  - name: default
    start:
      left: [0, -0.18746, 0.93982, 0, -0.75236, 0]
      right: [0, 0.90939, -0.5005, 0, -0.40889, 0]
    goal:
      left: [0, 0.90939, -0.5005, 0, -0.40889, 0]
      right: [0, -0.18746, 0.93982, 0, -0.75236, 0]
