# After Figure 1 of Cortes and Simeon (2005). Made by assets/generator.
loopwright: 1
name: Three mobile manipulators move a piano
description: Three arms on wheels carry a grand piano through a doorway and turn it to face the other way.

robots:
  - name: a
    model: ../robots/rover/rover.urdf
  - name: b
    model: ../robots/rover/rover.urdf
  - name: c
    model: ../robots/rover/rover.urdf

objects:
  - name: a_gripper
    attached_to: a/flange
    pose: {xyz: [0.051, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.034, length: 0.102}
    color: [0.19, 0.21, 0.25]
  - name: b_gripper
    attached_to: b/flange
    pose: {xyz: [0.051, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.034, length: 0.102}
    color: [0.19, 0.21, 0.25]
  - name: c_gripper
    attached_to: c/flange
    pose: {xyz: [0.051, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.034, length: 0.102}
    color: [0.19, 0.21, 0.25]
  - name: piano
    attached_to: a/flange
    pose: {xyz: [0.652, 0.1, 0], rpy: [0, 0, 1.570796327]}
    mesh: {file: meshes/piano.obj}
    color: [0.42, 0.24, 0.15]
  - name: key_bed
    attached_to: piano
    pose: {xyz: [-0.6, 0, -0.09]}
    box: {size: [0.2, 1.1, 0.08]}
    color: [0.42, 0.24, 0.15]
  - name: keys
    attached_to: piano
    pose: {xyz: [-0.6, 0, -0.038]}
    box: {size: [0.17, 1.02, 0.024]}
    color: [0.91, 0.92, 0.93]
  - name: floor
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [9.2, 5.6, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: front_wall
    pose: {xyz: [0, -2.05, 0.65]}
    box: {size: [0.12, 1.5, 1.3]}
    color: [0.47, 0.53, 0.62]
  - name: back_wall
    pose: {xyz: [0, 2.05, 0.65]}
    box: {size: [0.12, 1.5, 1.3]}
    color: [0.47, 0.53, 0.62]
  - name: column
    pose: {xyz: [1.2, 1.6, 0.65]}
    cylinder: {radius: 0.14, length: 1.3}
    color: [0.47, 0.53, 0.62]

closures:
  - name: b_grasp
    type: fixed
    a: {frame: piano, xyz: [0.852, 0.285, 0], rpy: [0, 0, 3.141592654]}
    b: {frame: b/flange}
  - name: c_grasp
    type: fixed
    a: {frame: piano, xyz: [-0.38, -0.652, 0], rpy: [0, 0, 1.570796327]}
    b: {frame: c/flange}

queries:
  - name: default
    start:
      a: [-2.5, 1.4, -1.5708, 0, 0.671, 0.42583, 0, -1.09683, 0]
      b: [-0.8, 0.285, 3.14159, 0, 0.671, 0.42583, 0, -1.09683, 0]
      c: [-2.78, -1.4, 1.5708, 0, 0.671, 0.42583, 0, -1.09683, 0]
    goal:
      a: [2.5, -1.4, 1.5708, 0, 0.671, 0.42583, 0, -1.09683, 0]
      b: [0.8, -0.285, 0, 0, 0.671, 0.42583, 0, -1.09683, 0]
      c: [2.78, 1.4, -1.5708, 0, 0.671, 0.42583, 0, -1.09683, 0]
