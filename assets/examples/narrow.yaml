# After environment III of Sintov, Borum and Bretl (2018), with their layout, start and goal. Made by
# assets/generator.
loopwright: 1
name: A rod through a narrow gap
description: Two six-axis arms pass a rod through the 64 mm gap between two cones.

robots:
  - name: left
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [-0.6, 0, 0]}
    limits: {joint_6: [-3.1416, 3.1416]}
  - name: right
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [0.6, 0, 0], rpy: [0, 0, 3.141592654]}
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
    pose: {xyz: [0.31, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.005, length: 0.5}
    color: [0.66, 0.2, 0.52]
  - name: table
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [1.7, 1.6, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: lower_cone
    mesh: {file: meshes/cone.obj}
    color: [0.47, 0.53, 0.62]
  - name: upper_cone
    pose: {xyz: [0, 0, 0.79], rpy: [3.141592654, 0, 0]}
    mesh: {file: meshes/cone.obj}
    color: [0.47, 0.53, 0.62]
  - name: beam
    pose: {xyz: [0, 0, 0.81]}
    box: {size: [0.06, 1.5, 0.04]}
    color: [0.47, 0.53, 0.62]
  - name: front_post
    pose: {xyz: [0, -0.72, 0.395]}
    cylinder: {radius: 0.02, length: 0.79}
    color: [0.47, 0.53, 0.62]
  - name: back_post
    pose: {xyz: [0, 0.72, 0.395]}
    cylinder: {radius: 0.02, length: 0.79}
    color: [0.47, 0.53, 0.62]

closures:
  - name: right_grasp
    type: fixed
    a: {frame: rod, xyz: [0, 0, 0.31], rpy: [0, 1.570796327, 3.141592654]}
    b: {frame: right/flange}

queries:
  - name: default
    start:
      left: [1.1, 1.1, 0, 1.24, -1.5708, 0]
      right: [-0.79567, 0.60136, 0.43858, -0.74986, -1.0074, -0.09229]
    goal:
      left: [-1.1, 1.35, -0.2, -1, -1.9, 0]
      right: [0.80875, 0.72363, -0.47891, -1.0484, 0.73278, 1.7491]
