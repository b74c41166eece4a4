# After Figure 4 of Corves and Shahidi (2022), with the arm of the example planar_arm.
loopwright: 1
name: A planar arm and a post
description: A two-joint arm must fold to pass a post, which a path planned for its tip alone would miss.

robots:
  - name: arm
    dh:
      radius: 0.025
      joints:
        - {name: shoulder, a: 0.5, limits: [!degrees -180, !degrees 180]}
        - {name: elbow, a: 0.4, limits: [!degrees -180, !degrees 180]}

objects:
  - name: post
    pose: {xyz: [0.6, 0.2, 0]}
    cylinder: {radius: 0.08, length: 0.1}
    color: [0.47, 0.53, 0.62]

queries:
  - name: default
    start: {arm: [-0.9, 0.7]}
    goal: {frame: arm/tool, xyz: [-0.45, 0.65, 0]}
