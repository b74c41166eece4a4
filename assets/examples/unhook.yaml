# After Figure 7 of Cortes and Simeon (2005). Made by assets/generator.
loopwright: 1
name: Four arms unhook a ring
description: Four six-axis arms lift a ring off a hook and lower it onto a peg.

robots:
  - name: a
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [0.438406204, 0.438406204, 0], rpy: [0, 0, -2.35619449]}
    limits: {joint_6: [-3.1416, 3.1416]}
  - name: b
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [-0.438406204, 0.438406204, 0], rpy: [0, 0, -0.785398163]}
    limits: {joint_6: [-3.1416, 3.1416]}
  - name: c
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [-0.438406204, -0.438406204, 0], rpy: [0, 0, 0.785398163]}
    limits: {joint_6: [-3.1416, 3.1416]}
  - name: d
    model: ../robots/small_arm/small_arm.urdf
    pose: {xyz: [0.438406204, -0.438406204, 0], rpy: [0, 0, 2.35619449]}
    limits: {joint_6: [-3.1416, 3.1416]}

objects:
  - name: a_gripper
    attached_to: a/flange
    pose: {xyz: [0.03, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.02, length: 0.06}
    color: [0.19, 0.21, 0.25]
  - name: b_gripper
    attached_to: b/flange
    pose: {xyz: [0.03, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.02, length: 0.06}
    color: [0.19, 0.21, 0.25]
  - name: c_gripper
    attached_to: c/flange
    pose: {xyz: [0.03, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.02, length: 0.06}
    color: [0.19, 0.21, 0.25]
  - name: d_gripper
    attached_to: d/flange
    pose: {xyz: [0.03, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.02, length: 0.06}
    color: [0.19, 0.21, 0.25]
  - name: ring
    attached_to: a/flange
    pose: {xyz: [0.148, 0, 0], rpy: [0, 0, 2.35619449]}
    mesh: {file: meshes/small_ring.obj}
    color: [0.66, 0.2, 0.52]
  - name: table
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [1.3, 1.3, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: hook
    mesh: {file: meshes/hook.obj}
    color: [0.47, 0.53, 0.62]
  - name: peg
    pose: {xyz: [0.11, 0, 0.15]}
    cylinder: {radius: 0.03, length: 0.3}
    color: [0.47, 0.53, 0.62]

closures:
  - name: b_grasp
    type: fixed
    a: {frame: ring, xyz: [-0.104651804, 0.104651804, 0], rpy: [0, 0, -0.785398163]}
    b: {frame: b/flange}
  - name: c_grasp
    type: fixed
    a: {frame: ring, xyz: [-0.104651804, -0.104651804, 0], rpy: [0, 0, 0.785398163]}
    b: {frame: c/flange}
  - name: d_grasp
    type: fixed
    a: {frame: ring, xyz: [0.104651804, -0.104651804, 0], rpy: [0, 0, 2.35619449]}
    b: {frame: d/flange}

queries:
  - name: default
    start:
      a: [-0.10968, 0.65323, -0.04746, -0.19103, -0.61439, 0.15673]
      b: [-0.14029, 0.32432, 0.43047, -0.20327, -0.76519, 0.14758]
      c: [0.14029, 0.32432, 0.43047, 0.20327, -0.76519, -0.14758]
      d: [0.10968, 0.65323, -0.04746, 0.19103, -0.61439, -0.15673]
    goal:
      a: [0.23686, 0.87163, 0.51253, 0.24089, -1.38943, -0.04428]
      b: [0.16138, 1.20745, -0.25303, 0.19693, -0.9636, -0.11335]
      c: [-0.16138, 1.20745, -0.25303, -0.19693, -0.9636, 0.11335]
      d: [-0.23686, 0.87163, 0.51253, -0.24089, -1.38943, 0.04428]
