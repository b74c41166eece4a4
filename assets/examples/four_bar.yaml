# After Figure 1 of Sintov, Borum and Bretl (2018). Made by assets/generator.
loopwright: 1
name: A four-bar changes branch
description: A four-bar linkage goes from elbow up to elbow down, the long way round because a peg bars the short one.

robots:
  - name: loop
    model: ../robots/four_bar/four_bar.urdf

objects:
  - name: board
    pose: {xyz: [0, 0, -0.01]}
    box: {size: [1.1, 0.9, 0.02]}
    color: [0.76, 0.76, 0.75]
  - name: peg
    pose: {xyz: [-0.29, 0.27, 0.045]}
    cylinder: {radius: 0.02, length: 0.09}
    color: [0.47, 0.53, 0.62]

closures:
  - name: anchor
    type: fixed
    a: {frame: loop/foot}
    b: {frame: world, xyz: [0.25, 0, 0.0462]}

queries:
  - name: default
    start:
      loop: [1.04141, -0.92382, -1.68534, 1.56774]
    goal:
      loop: [1.04354, -2.43789, 1.68269, -0.28834]
