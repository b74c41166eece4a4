# Unsaved work on: file:///home/user/cells/ball.yaml
loopwright: 1

objects:
  - name: ball
    pose: {xyz: [0, 0, 0.25]}
    sphere: {radius: 0.1}
