# After Figure 2 of Corves and Shahidi (2022). These lengths and limits reproduce their Table 1.
loopwright: 1
name: A planar arm
description: A two-joint arm reaches for a point. Its kinematic graph is small enough to see whole.

robots:
  - name: arm
    dh:
      radius: 0.025
      joints:
        - {name: shoulder, a: 0.5, limits: [!degrees -180, !degrees 180]}
        - {name: elbow, a: 0.4, limits: [!degrees -180, !degrees 180]}

queries:
  - name: default
    start: {arm: [-0.9, 0.7]}
    goal: {frame: arm/tool, xyz: [-0.45, 0.65, 0]}
