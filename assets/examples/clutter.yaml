# After Figure 6 of Corves and Shahidi (2022).
loopwright: 1
name: One arm in clutter
description: A six-axis arm takes a part from under a shelf, past a column and a lamp, to a crate.

robots:
  - name: arm
    model: ../robots/small_arm/small_arm.urdf
    limits: {joint_6: [-3.1416, 3.1416]}

objects:
  - name: gripper
    attached_to: arm/flange
    pose: {xyz: [0.03, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.02, length: 0.06}
    color: [0.19, 0.21, 0.25]
  - name: part
    attached_to: arm/flange
    pose: {xyz: [0.08, 0, 0]}
    box: {size: [0.04, 0.12, 0.04]}
    color: [0.66, 0.2, 0.52]
  - name: table
    pose: {xyz: [0.05, 0, -0.02]}
    box: {size: [1.4, 1.6, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: lower_shelf
    pose: {xyz: [0, 0.58, 0.2]}
    box: {size: [0.48, 0.26, 0.02]}
    color: [0.47, 0.53, 0.62]
  - name: upper_shelf
    pose: {xyz: [0, 0.58, 0.48]}
    box: {size: [0.48, 0.26, 0.02]}
    color: [0.47, 0.53, 0.62]
  - name: left_side
    pose: {xyz: [-0.25, 0.58, 0.245]}
    box: {size: [0.02, 0.26, 0.49]}
    color: [0.47, 0.53, 0.62]
  - name: right_side
    pose: {xyz: [0.25, 0.58, 0.245]}
    box: {size: [0.02, 0.26, 0.49]}
    color: [0.47, 0.53, 0.62]
  - name: column
    pose: {xyz: [0.42, 0.1, 0.26]}
    cylinder: {radius: 0.05, length: 0.52}
    color: [0.47, 0.53, 0.62]
  - name: lamp
    pose: {xyz: [0.36, -0.24, 0.66]}
    sphere: {radius: 0.08}
    color: [0.47, 0.53, 0.62]
  - name: lamp_post
    pose: {xyz: [0.62, -0.24, 0.33]}
    cylinder: {radius: 0.012, length: 0.66}
    color: [0.47, 0.53, 0.62]
  - name: lamp_arm
    pose: {xyz: [0.49, -0.24, 0.66], rpy: [0, 1.570796327, 0]}
    capsule: {radius: 0.012, length: 0.26}
    color: [0.47, 0.53, 0.62]
  - name: crate
    pose: {xyz: [0.2, -0.46, 0.06]}
    box: {size: [0.24, 0.2, 0.12]}
    color: [0.47, 0.53, 0.62]

queries:
  - name: default
    start: {arm: [1.5708, 0.5, 0.55, 0, -1.05, 0]}
    goal: {arm: [-1.16, 0.85, -0.1, 0, 0.82, 0.41]}
  - name: pose
    start: {arm: [1.5708, 0.5, 0.55, 0, -1.05, 0]}
    goal: {frame: part, xyz: [0.2, -0.46, 0.15], rpy: [0, 1.570796327, 1.570796327]}
  - name: point
    start: {arm: [1.5708, 0.5, 0.55, 0, -1.05, 0]}
    goal: {frame: part, xyz: [0.2, -0.46, 0.2]}
