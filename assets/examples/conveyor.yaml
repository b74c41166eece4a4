# After environment V of Sintov, Borum and Bretl (2018). Made by assets/generator.
loopwright: 1
name: A box from a conveyor to a rack
description: Two large arms take a box from a conveyor, lift it over a guard and slide it into a rack.

robots:
  - name: left
    model: ../robots/large_arm/large_arm.urdf
    pose: {xyz: [-1.3, 0, 0]}
  - name: right
    model: ../robots/large_arm/large_arm.urdf
    pose: {xyz: [1.3, 0, 0], rpy: [0, 0, 3.141592654]}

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
  - name: box
    attached_to: left/flange
    pose: {xyz: [0.382, 0, 0]}
    box: {size: [0.5, 0.36, 0.28]}
    color: [0.66, 0.2, 0.52]
  - name: floor
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [3.4, 4, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: rollers
    mesh: {file: meshes/rollers.obj}
    color: [0.66, 0.69, 0.73]
  - name: left_rail
    pose: {xyz: [-0.31, -1.11, 0.35]}
    box: {size: [0.04, 1.46, 0.1]}
    color: [0.47, 0.53, 0.62]
  - name: right_rail
    pose: {xyz: [0.31, -1.11, 0.35]}
    box: {size: [0.04, 1.46, 0.1]}
    color: [0.47, 0.53, 0.62]
  - name: near_trestle
    pose: {xyz: [0, -0.55, 0.15]}
    box: {size: [0.66, 0.05, 0.3]}
    color: [0.47, 0.53, 0.62]
  - name: far_trestle
    pose: {xyz: [0, -1.67, 0.15]}
    box: {size: [0.66, 0.05, 0.3]}
    color: [0.47, 0.53, 0.62]
  - name: guard
    pose: {xyz: [0, -0.25, 0.5]}
    box: {size: [0.7, 0.04, 1]}
    color: [0.47, 0.53, 0.62]
  - name: rack
    pose: {xyz: [0, 0.97, 0.75]}
    box: {size: [0.7, 0.04, 1.5]}
    color: [0.47, 0.53, 0.62]
  - name: low_shelf
    pose: {xyz: [0, 0.725, 0.26]}
    box: {size: [0.7, 0.45, 0.03]}
    color: [0.47, 0.53, 0.62]
  - name: middle_shelf
    pose: {xyz: [0, 0.725, 0.68]}
    box: {size: [0.7, 0.45, 0.03]}
    color: [0.47, 0.53, 0.62]
  - name: high_shelf
    pose: {xyz: [0, 0.725, 1.1]}
    box: {size: [0.7, 0.45, 0.03]}
    color: [0.47, 0.53, 0.62]

closures:
  - name: right_grasp
    type: fixed
    a: {frame: box, xyz: [0.382, 0, 0], rpy: [0, 0, 3.141592654]}
    b: {frame: right/flange}

queries:
  - name: default
    start:
      left: [-0.74459, 0.69049, 0.48438, -0.7848, -1.28324, 0.27604]
      right: [0.74459, 0.69049, 0.48438, 0.7848, -1.28324, -0.27604]
    goal:
      left: [0.73016, 0.34093, 0.46254, 0.8936, -1.02718, -0.57165]
      right: [-0.73016, 0.34093, 0.46254, 2.24799, 1.02718, -2.56994]
