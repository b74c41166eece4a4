# After environment IV of Sintov, Borum and Bretl (2018). Made by assets/generator.
loopwright: 1
name: Large arms take a rod through a slalom
description: Two large arms carry a rod over a hurdle, under a gate and over a second hurdle, and turn one wrist over.

robots:
  - name: left
    model: ../robots/large_arm/large_arm.urdf
    pose: {xyz: [-1.4, 0, 0]}
  - name: right
    model: ../robots/large_arm/large_arm.urdf
    pose: {xyz: [1.4, 0, 0], rpy: [0, 0, 3.141592654]}

objects:
  - name: left_gripper
    attached_to: left/flange
    pose: {xyz: [0.066, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.044, length: 0.132}
    color: [0.19, 0.21, 0.25]
  - name: right_gripper
    attached_to: right/flange
    pose: {xyz: [0.066, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.044, length: 0.132}
    color: [0.19, 0.21, 0.25]
  - name: rod
    attached_to: left/flange
    pose: {xyz: [0.582, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.018, length: 0.9}
    color: [0.66, 0.2, 0.52]
  - name: floor
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [3.6, 3, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: front_hurdle
    pose: {xyz: [0, -0.42, 0.45]}
    box: {size: [0.3, 0.06, 0.9]}
    color: [0.47, 0.53, 0.62]
  - name: front_post
    pose: {xyz: [0, -1.35, 0.9]}
    cylinder: {radius: 0.035, length: 1.8}
    color: [0.47, 0.53, 0.62]
  - name: back_hurdle
    pose: {xyz: [0, 0.42, 0.45]}
    box: {size: [0.3, 0.06, 0.9]}
    color: [0.47, 0.53, 0.62]
  - name: back_post
    pose: {xyz: [0, 1.35, 0.9]}
    cylinder: {radius: 0.035, length: 1.8}
    color: [0.47, 0.53, 0.62]
  - name: gate
    pose: {xyz: [0, 0, 1.225]}
    box: {size: [0.3, 0.06, 1.15]}
    color: [0.47, 0.53, 0.62]
  - name: beam
    pose: {xyz: [0, 0, 1.84]}
    box: {size: [0.1, 2.8, 0.08]}
    color: [0.47, 0.53, 0.62]

closures:
  - name: right_grasp
    type: fixed
    a: {frame: rod, xyz: [0, 0, 0.582], rpy: [0, 1.570796327, 3.141592654]}
    b: {frame: right/flange}

queries:
  - name: default
    start:
      left: [-0.84944, 0.85992, 0.49407, -0.86117, -1.42825, 0.16392]
      right: [0.84944, 0.85992, 0.49407, 0.86117, -1.42825, -0.16392]
    goal:
      left: [0.84944, 0.85992, 0.49407, -2.28042, 1.42825, 2.97767]
      right: [-0.84944, 0.85992, 0.49407, -0.86117, -1.42825, 0.16392]
