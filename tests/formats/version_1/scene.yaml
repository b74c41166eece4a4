loopwright: 1
name: Every key of the first version
description: "Saved as it stands: this file must open for good."
clearance: 0.002
kinematic_graph: {frame: arm/tip}

package_paths:
  - "."

robots:
  - name: arm
    model: arm.urdf
    args: {side: left}
    srdf: arm.srdf
    pose: {xyz: [1, 2, 3], rpy: [0, 0, 0.1]}
    limits: {shoulder: [-.inf, 1.5]}
    speeds: {shoulder: 2}
    accelerations: {slide: 4}
    color: "#ff8000"
    hidden: true
  - name: table
    dh:
      convention: modified
      radius: 0.02
      joints:
        - {name: turn, a: 0, alpha: 0, d: 0.3, theta: 0.2, limits: [-1, 1]}
        - {type: prismatic, a: 0.4, alpha: 1.5, d: 0, theta: 0, limits: [0, 1]}

objects:
  - name: block
    attached_to: arm/tip
    pose: {xyz: [1.0e-07, 0, 0.30000000000000004]}
    box: {size: [0.1, 0.2, 0.3]}
    color: [0.1, 0.2, 0.3, 0.5]
    hidden: true
  - name: ball
    sphere: {radius: 0.1}
  - name: rod
    cylinder: {radius: 0.1, length: 0.2}
  - name: pill
    capsule: {radius: 0.1, length: 0.4}
  - name: wedge
    mesh: {file: wedge.stl, scale: [1, -2, 0.5]}
  - name: sheet
    mesh:
      vertices:
        - [0, 0, 0]
        - [1, 0, 0]
        - [0, 1, 0]
      triangles:
        - [0, 1, 2]
  - name: scan
    point_cloud: {file: scan.xyz, voxel: 0.1}

closures:
  - name: grip
    type: spherical
    a: {frame: block, xyz: [0, 0, 0.1]}
    b: {frame: table/tool, rpy: [0.5, 0, 0]}

allowed_contacts:
  - [block, ball]

queries:
  - name: listed
    start:
      arm: [0.5, 0.1]
      table: {joint_2: 0.5, turn: -0.5}
    goal:
      arm: out
      table: [0, 0]
  - name: reach
    start:
      arm: [0, 0]
      table: [0, 0]
    goal: {frame: block, xyz: [0, 0, 0], rpy: [0, 0, 0]}

cameras:
  - {name: front, eye: [2, 0, 1], target: [0, 0, 0.5], field_of_view: 0.7}
