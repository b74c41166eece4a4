# After Figure 10 of Tang, Thomas, Coleman and Amato, "Reachable Distance Space".
loopwright: 1
name: Three loops of 14 bars
description: Three loops that share bars rise from a plane and fold in space, past a ball.

objects:
  - {name: ball, pose: {xyz: [0.35, 0, 0.3]}, sphere: {radius: 0.1}, color: [0.47, 0.53, 0.62]}

linkages:
  - name: loops
    dimension: 3
    radius: 0.012
    generate: {kind: ladder, bars: 14, loops: 3, length: 0.2}
    anchors: {0: [0, 0, 0]}
    color: [0.09, 0.58, 0.62]

queries:
  - name: default
    start: {loops: rest}
    goal:
      loops: [[0, 0, 0], [0.11547, -0.00431, 0.16324], [-0.00706, 0.08498, 0.03281], [-0.03199, -0.06825, 0.15891],
        [-0.18663, -0.06432, 0.03214], [-0.02671, 0.01264, 0.30287], [-0.00465, -0.09601, 0.46933],
        [-0.06675, -0.18094, 0.29924], [-0.235, -0.1055, 0.22178], [0.07211, 0.03753, 0.47496],
        [-0.0737, 0.12431, 0.36909], [-0.09588, -0.07433, 0.36204]]
