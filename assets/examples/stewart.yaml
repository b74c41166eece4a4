# Made by assets/generator.
loopwright: 1
name: A Gough-Stewart platform follows a wire
description: A Gough-Stewart platform guides a ring along a bent wire without touching it.

robots:
  - name: platform
    model: ../robots/hexapod/hexapod.urdf
    pose: {xyz: [0, 0, 0.014]}

objects:
  - name: wand
    attached_to: platform/plate_1
    pose: {xyz: [0, 0, 0.2]}
    mesh: {file: meshes/wand.obj}
    color: [0.66, 0.2, 0.52]
  - name: table
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [1.5, 0.9, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: wire
    mesh: {file: meshes/wire.obj}
    color: [0.47, 0.53, 0.62]

closures:
  - name: ball_1b
    type: spherical
    a: {frame: platform/plate_1, xyz: [0.167282652, 0.185786206, -0.045]}
    b: {frame: platform/leg_1b_rod}
  - name: ball_1c
    type: spherical
    a: {frame: platform/plate_1, xyz: [0.077254249, 0.237764129, -0.045]}
    b: {frame: platform/leg_1c_rod}
  - name: ball_1d
    type: spherical
    a: {frame: platform/plate_1, xyz: [-0.2445369, 0.051977923, -0.045]}
    b: {frame: platform/leg_1d_rod}
  - name: ball_1e
    type: spherical
    a: {frame: platform/plate_1, xyz: [-0.2445369, -0.051977923, -0.045]}
    b: {frame: platform/leg_1e_rod}
  - name: ball_1f
    type: spherical
    a: {frame: platform/plate_1, xyz: [0.077254249, -0.237764129, -0.045]}
    b: {frame: platform/leg_1f_rod}

queries:
  - name: default
    start:
      platform: [0.0075, -0.35551, 0.54522, 0.10012, 0.34169, 0.00967, -0.0075, -0.35551, 0.54522, 0, -0.39529,
        0.45738, 0.0075, -0.35551, 0.54522, -0.0075, -0.35551, 0.54522, 0, -0.39529, 0.45738]
    goal:
      platform: [0.00849, 0.38973, 0.48842, -0.11336, -0.37369, 0.01333, -0.00849, 0.38973, 0.48842, 0, 0.3294,
        0.57151, 0.00849, 0.38973, 0.48842, -0.00849, 0.38973, 0.48842, 0, 0.3294, 0.57151]
