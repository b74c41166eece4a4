# After environment VI of Sintov, Borum and Bretl (2018). Made by assets/generator.
loopwright: 1
name: Three arms move a ring between poles
description: Three large arms lift a ring off one pole and lower it over another, turning all three wrists over.

robots:
  - name: a
    model: ../robots/large_arm/large_arm.urdf
    pose: {xyz: [0, 1.6, 0], rpy: [0, 0, -1.570796327]}
  - name: b
    model: ../robots/large_arm/large_arm.urdf
    pose: {xyz: [-1.385640646, -0.8, 0], rpy: [0, 0, 0.523598776]}
  - name: c
    model: ../robots/large_arm/large_arm.urdf
    pose: {xyz: [1.385640646, -0.8, 0], rpy: [0, 0, 2.617993878]}

objects:
  - name: a_gripper
    attached_to: a/flange
    pose: {xyz: [0.066, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.044, length: 0.132}
    color: [0.19, 0.21, 0.25]
  - name: b_gripper
    attached_to: b/flange
    pose: {xyz: [0.066, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.044, length: 0.132}
    color: [0.19, 0.21, 0.25]
  - name: c_gripper
    attached_to: c/flange
    pose: {xyz: [0.066, 0, 0], rpy: [0, 1.570796327, 0]}
    cylinder: {radius: 0.044, length: 0.132}
    color: [0.19, 0.21, 0.25]
  - name: ring
    attached_to: a/flange
    pose: {xyz: [0.452, 0, 0], rpy: [0, 0, 1.570796327]}
    mesh: {file: meshes/large_ring.obj}
    color: [0.66, 0.2, 0.52]
  - name: floor
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [4, 4, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: pole_1
    pose: {xyz: [-0.25, 0, 0.675]}
    cylinder: {radius: 0.05, length: 1.35}
    color: [0.47, 0.53, 0.62]
  - name: pole_2
    pose: {xyz: [0.25, 0, 0.675]}
    cylinder: {radius: 0.05, length: 1.35}
    color: [0.47, 0.53, 0.62]

closures:
  - name: b_grasp
    type: fixed
    a: {frame: ring, xyz: [-0.391443483, -0.226, 0], rpy: [0, 0, 0.523598776]}
    b: {frame: b/flange}
  - name: c_grasp
    type: fixed
    a: {frame: ring, xyz: [0.391443483, -0.226, 0], rpy: [0, 0, 2.617993878]}
    b: {frame: c/flange}

queries:
  - name: default
    start:
      a: [-0.24745, 0.74315, 0.49417, -0.26125, -1.24786, 0.08464]
      b: [0.1603, 0.58511, 0.86861, 0.16139, -1.45523, -0.01877]
      c: [0.10327, 0.90489, 0.1465, 0.11882, -1.05443, -0.05887]
    goal:
      a: [0.24745, 0.74315, 0.49417, -2.88035, 1.24786, 3.05695]
      b: [-0.10327, 0.90489, 0.1465, 3.02277, 1.05443, -3.08272]
      c: [-0.1603, 0.58511, 0.86861, 2.98021, 1.45523, -3.12282]
