# After environment I of Sintov, Borum and Bretl (2018). Made by assets/generator.
loopwright: 1
name: A loop of twenty joints among posts
description: A planar loop of twenty joints draws back from one gap in a row of posts and reaches through another.

robots:
  - name: loop
    model: ../robots/planar_loop/planar_loop.urdf

objects:
  - name: board
    pose: {xyz: [0, 0.25, -0.01]}
    box: {size: [1.9, 1.6, 0.02]}
    color: [0.76, 0.76, 0.75]
  - name: post_1
    pose: {xyz: [-0.56, 0.42, 0.035]}
    cylinder: {radius: 0.07, length: 0.07}
    color: [0.47, 0.53, 0.62]
  - name: post_2
    pose: {xyz: [0, 0.56, 0.035]}
    cylinder: {radius: 0.07, length: 0.07}
    color: [0.47, 0.53, 0.62]
  - name: post_3
    pose: {xyz: [0.56, 0.42, 0.035]}
    cylinder: {radius: 0.07, length: 0.07}
    color: [0.47, 0.53, 0.62]

closures:
  - name: anchor
    type: fixed
    a: {frame: loop/foot}
    b: {frame: world, xyz: [0.2, 0, 0.0182]}

queries:
  - name: default
    start:
      loop: [2.14695, 0.01097, -0.25169, -0.12987, 0.00094, -0.01174, 0.09144, -0.53854, -0.93125, -1.03733,
        -0.75123, -0.00033, 0.00054, 0.22133, 0.69985, -0.00516, -0.27457, -0.31166, -0.00008, 1.07145]
    goal:
      loop: [1.07121, 0.01377, -0.33195, -0.26942, -0.06864, 0.79667, 0.19025, -0.01044, 0.11386, -0.76974,
        -1.16857, -0.77408, -0.56881, -0.00034, -0.00038, -0.00588, -0.12716, -0.23741, -0.00011, 2.14717]
