# After the "Walls" environment of Han and Amato, "A Kinematics-Based Probabilistic Roadmap Method for Closed Chain
# Systems".
loopwright: 1
name: A loop through two walls
description: A floating loop of seven bars flattens itself to pass two doors that are narrower than it. Try the planner kbprm.

objects:
  - {name: north, pose: {xyz: [0, 0.62, 0]}, box: {size: [2.48, 0.04, 0.1]}, color: [0.47, 0.53, 0.62]}
  - {name: south, pose: {xyz: [0, -0.62, 0]}, box: {size: [2.48, 0.04, 0.1]}, color: [0.47, 0.53, 0.62]}
  - {name: west, pose: {xyz: [-1.22, 0, 0]}, box: {size: [0.04, 1.2, 0.1]}, color: [0.47, 0.53, 0.62]}
  - {name: east, pose: {xyz: [1.22, 0, 0]}, box: {size: [0.04, 1.2, 0.1]}, color: [0.47, 0.53, 0.62]}
  - {name: first_north, pose: {xyz: [-0.4, 0.485, 0]}, box: {size: [0.04, 0.23, 0.1]}, color: [0.47, 0.53, 0.62]}
  - {name: first_south, pose: {xyz: [-0.4, -0.265, 0]}, box: {size: [0.04, 0.67, 0.1]}, color: [0.47, 0.53, 0.62]}
  - {name: second_north, pose: {xyz: [0.4, 0.265, 0]}, box: {size: [0.04, 0.67, 0.1]}, color: [0.47, 0.53, 0.62]}
  - {name: second_south, pose: {xyz: [0.4, -0.485, 0]}, box: {size: [0.04, 0.23, 0.1]}, color: [0.47, 0.53, 0.62]}

linkages:
  - name: loop
    dimension: 2
    radius: 0.01
    generate: {kind: loop, bars: 7, length: 0.15}
    bounds: {min: [-1.2, -0.6], max: [1.2, 0.6]}
    color: [0.09, 0.58, 0.62]

queries:
  - name: default
    start:
      loop: [[-0.62714, -0.25, 0], [-0.69223, -0.11485, 0], [-0.83846, -0.08148, 0], [-0.95574, -0.175, 0],
        [-0.95574, -0.325, 0], [-0.83846, -0.41852, 0], [-0.69223, -0.38515, 0]]
    goal:
      loop: [[0.62714, 0.25, 0], [0.69223, 0.11485, 0], [0.83846, 0.08148, 0], [0.95574, 0.175, 0],
        [0.95574, 0.325, 0], [0.83846, 0.41852, 0], [0.69223, 0.38515, 0]]
