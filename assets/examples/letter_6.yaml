# After section 7 of Tang, Thomas, Coleman and Amato, "Reachable Distance Space".
loopwright: 1
name: The letter R, by 6 bars
description: An arm of 6 bars in space draws an R on a board. Further queries draw it round the outside and the inside of a corner.

objects:
  - {name: pedestal, pose: {xyz: [0, 0, 0.335]}, cylinder: {radius: 0.025, length: 0.67}, color: [0.47, 0.53, 0.62]}
  - {name: board, pose: {xyz: [0, 0.824, 0.55]}, box: {size: [0.5, 0.02, 0.5]}, color: [0.91, 0.92, 0.93]}
  - {name: stand, pose: {xyz: [0, 0.844, 0.3]}, box: {size: [0.06, 0.02, 0.6]}, color: [0.47, 0.53, 0.62]}
  - {name: block, pose: {xyz: [0.82814, 0.37457, 0.193], rpy: [0, 0, 3.22886]}, box: {size: [0.386, 0.386, 0.386]}, color: [0.91, 0.92, 0.93]}
  - {name: nook_floor, pose: {xyz: [-0.55142, 0.26061, 0.026], rpy: [0, 0, -1.22173]}, box: {size: [0.414, 0.414, 0.02]}, color: [0.91, 0.92, 0.93]}
  - {name: nook_left, pose: {xyz: [-0.63503, 0.4611, 0.233], rpy: [0, 0, -1.22173]}, box: {size: [0.02, 0.434, 0.434]}, color: [0.91, 0.92, 0.93]}
  - {name: nook_right, pose: {xyz: [-0.75533, 0.18639, 0.233], rpy: [0, 0, -1.22173]}, box: {size: [0.414, 0.02, 0.434]}, color: [0.91, 0.92, 0.93]}

linkages:
  - name: arm
    dimension: 3
    radius: 0.012
    generate: {kind: chain, bars: 6, length: 0.2}
    anchors: {0: [0, 0, 0.7]}
    color: [0.09, 0.58, 0.62]

queries:
  - name: plane
    start: &raised
      arm: [[0, 0, 0.7], [0, -0.03996, 0.89597], [0, 0.04025, 1.07918], [0, 0.21135, 1.18274],
        [0, 0.41087, 1.16884], [0, 0.56596, 1.04256], [0, 0.62, 0.85]]
    goal:
      frame: arm/node_6
      canvas: {xyz: [0, 0.8, 0.55], rpy: [1.5707963268, 0, 0]}
      strokes: &letter
        - [[-0.07, -0.12], [-0.07, 0.12], [0.005, 0.12], [0.021, 0.1179], [0.036, 0.1117], [0.0488, 0.1018],
          [0.0587, 0.089], [0.0649, 0.074], [0.067, 0.058], [0.0649, 0.042], [0.0587, 0.027], [0.0488, 0.0142],
          [0.036, 0.0043], [0.021, -0.0019], [0.005, -0.004], [-0.07, -0.004]]
        - [[0, -0.004], [0.08, -0.12]]
  - name: outside_corner
    start: *raised
    goal:
      frame: arm/node_6
      canvas: {xyz: [0.82178, 0.36698, 0.2], rpy: [0, 0, 3.22886]}
      box: {size: [0.4, 0.4, 0.4]}
      strokes: *letter
  - name: inside_corner
    start: *raised
    goal:
      frame: arm/node_6
      canvas: {xyz: [-0.54244, 0.25643, 0.25], rpy: [0, 0, -1.22173]}
      box: {size: [0.4, 0.4, 0.4]}
      inside: true
      strokes: *letter
