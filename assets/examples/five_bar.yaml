# Made by assets/generator.
loopwright: 1
name: A five-bar among pegs
description: A five-bar linkage, whose closed configurations form a surface, swings past two pegs and reverses both elbows.

robots:
  - name: loop
    model: ../robots/five_bar/five_bar.urdf

objects:
  - name: board
    pose: {xyz: [0, 0, -0.01]}
    box: {size: [1.1, 1.1, 0.02]}
    color: [0.76, 0.76, 0.75]
  - name: left_peg
    pose: {xyz: [-0.4, 0, 0.045]}
    cylinder: {radius: 0.025, length: 0.09}
    color: [0.47, 0.53, 0.62]
  - name: right_peg
    pose: {xyz: [0.4, 0, 0.045]}
    cylinder: {radius: 0.025, length: 0.09}
    color: [0.47, 0.53, 0.62]

closures:
  - name: anchor
    type: fixed
    a: {frame: loop/foot}
    b: {frame: world, xyz: [0.18, 0, 0.042]}

queries:
  - name: default
    start:
      loop: [2.03909, -1.60395, -0.87558, -1.61264, 2.05308]
    goal:
      loop: [-2.03909, 1.60395, 0.87558, 1.61264, -2.05308]
