# After Figure 9 of Cortes and Simeon (2005). Made by assets/generator.
loopwright: 1
name: Four platforms in series
description: Four Gough-Stewart platforms in series draw a bar out of one opening of a bridge and put it into the next.

robots:
  - name: trunk
    model: ../robots/hexapod_stack/hexapod_stack.urdf
    pose: {xyz: [0, 0, 0.014]}

objects:
  - name: bar
    attached_to: trunk/plate_4
    pose: {xyz: [0, 0, 0.414]}
    cylinder: {radius: 0.025, length: 0.8}
    color: [0.66, 0.2, 0.52]
  - name: floor
    pose: {xyz: [0, 0, -0.02]}
    box: {size: [4.4, 3.2, 0.04]}
    color: [0.76, 0.76, 0.75]
  - name: pier_1
    pose: {xyz: [1.62, -1.2, 1.15]}
    box: {size: [0.2, 0.24, 2.3]}
    color: [0.47, 0.53, 0.62]
  - name: pier_2
    pose: {xyz: [1.62, 0, 1.15]}
    box: {size: [0.2, 0.24, 2.3]}
    color: [0.47, 0.53, 0.62]
  - name: pier_3
    pose: {xyz: [1.62, 1.2, 1.15]}
    box: {size: [0.2, 0.24, 2.3]}
    color: [0.47, 0.53, 0.62]
  - name: deck
    pose: {xyz: [1.62, 0, 2.37]}
    box: {size: [0.36, 2.9, 0.14]}
    color: [0.47, 0.53, 0.62]

closures:
  - name: ball_1b
    type: spherical
    a: {frame: trunk/plate_1, xyz: [0.167282652, 0.185786206, -0.045]}
    b: {frame: trunk/leg_1b_rod}
  - name: ball_1c
    type: spherical
    a: {frame: trunk/plate_1, xyz: [0.077254249, 0.237764129, -0.045]}
    b: {frame: trunk/leg_1c_rod}
  - name: ball_1d
    type: spherical
    a: {frame: trunk/plate_1, xyz: [-0.2445369, 0.051977923, -0.045]}
    b: {frame: trunk/leg_1d_rod}
  - name: ball_1e
    type: spherical
    a: {frame: trunk/plate_1, xyz: [-0.2445369, -0.051977923, -0.045]}
    b: {frame: trunk/leg_1e_rod}
  - name: ball_1f
    type: spherical
    a: {frame: trunk/plate_1, xyz: [0.077254249, -0.237764129, -0.045]}
    b: {frame: trunk/leg_1f_rod}
  - name: ball_2b
    type: spherical
    a: {frame: trunk/plate_2, xyz: [0.167282652, 0.185786206, -0.045]}
    b: {frame: trunk/leg_2b_rod}
  - name: ball_2c
    type: spherical
    a: {frame: trunk/plate_2, xyz: [0.077254249, 0.237764129, -0.045]}
    b: {frame: trunk/leg_2c_rod}
  - name: ball_2d
    type: spherical
    a: {frame: trunk/plate_2, xyz: [-0.2445369, 0.051977923, -0.045]}
    b: {frame: trunk/leg_2d_rod}
  - name: ball_2e
    type: spherical
    a: {frame: trunk/plate_2, xyz: [-0.2445369, -0.051977923, -0.045]}
    b: {frame: trunk/leg_2e_rod}
  - name: ball_2f
    type: spherical
    a: {frame: trunk/plate_2, xyz: [0.077254249, -0.237764129, -0.045]}
    b: {frame: trunk/leg_2f_rod}
  - name: ball_3b
    type: spherical
    a: {frame: trunk/plate_3, xyz: [0.167282652, 0.185786206, -0.045]}
    b: {frame: trunk/leg_3b_rod}
  - name: ball_3c
    type: spherical
    a: {frame: trunk/plate_3, xyz: [0.077254249, 0.237764129, -0.045]}
    b: {frame: trunk/leg_3c_rod}
  - name: ball_3d
    type: spherical
    a: {frame: trunk/plate_3, xyz: [-0.2445369, 0.051977923, -0.045]}
    b: {frame: trunk/leg_3d_rod}
  - name: ball_3e
    type: spherical
    a: {frame: trunk/plate_3, xyz: [-0.2445369, -0.051977923, -0.045]}
    b: {frame: trunk/leg_3e_rod}
  - name: ball_3f
    type: spherical
    a: {frame: trunk/plate_3, xyz: [0.077254249, -0.237764129, -0.045]}
    b: {frame: trunk/leg_3f_rod}
  - name: ball_4b
    type: spherical
    a: {frame: trunk/plate_4, xyz: [0.167282652, 0.185786206, -0.045]}
    b: {frame: trunk/leg_4b_rod}
  - name: ball_4c
    type: spherical
    a: {frame: trunk/plate_4, xyz: [0.077254249, 0.237764129, -0.045]}
    b: {frame: trunk/leg_4c_rod}
  - name: ball_4d
    type: spherical
    a: {frame: trunk/plate_4, xyz: [-0.2445369, 0.051977923, -0.045]}
    b: {frame: trunk/leg_4d_rod}
  - name: ball_4e
    type: spherical
    a: {frame: trunk/plate_4, xyz: [-0.2445369, -0.051977923, -0.045]}
    b: {frame: trunk/leg_4e_rod}
  - name: ball_4f
    type: spherical
    a: {frame: trunk/plate_4, xyz: [0.077254249, -0.237764129, -0.045]}
    b: {frame: trunk/leg_4f_rod}

queries:
  - name: default
    start:
      trunk: [0.09299, 0.10709, 0.42411, -0.055, 0.18385, 0.00849, 0.09299, 0.10709, 0.42411, -0.055, 0.18385,
        0.00849, 0.09299, 0.10709, 0.42411, -0.055, 0.18385, 0.00849, 0.09299, 0.10709, 0.42411, -0.055, 0.18385,
        0.00849, 0.02143, 0.1215, 0.44532, 0.04452, 0.12846, 0.51117, 0.01435, 0.15486, 0.55632, 0.07417, 0.1517,
        0.53398, 0.04406, 0.15794, 0.46743, 0.02143, 0.1215, 0.44532, 0.04452, 0.12846, 0.51117, 0.01435, 0.15486,
        0.55632, 0.07417, 0.1517, 0.53398, 0.04406, 0.15794, 0.46743, 0.02143, 0.1215, 0.44532, 0.04452, 0.12846,
        0.51117, 0.01435, 0.15486, 0.55632, 0.07417, 0.1517, 0.53398, 0.04406, 0.15794, 0.46743, 0.02143, 0.1215,
        0.44532, 0.04452, 0.12846, 0.51117, 0.01435, 0.15486, 0.55632, 0.07417, 0.1517, 0.53398, 0.04406, 0.15794,
        0.46743]
    goal:
      trunk: [-0.02143, 0.1215, 0.44532, -0.03763, 0.16581, -0.07531, -0.02143, 0.1215, 0.44532, -0.03763, 0.16581,
        -0.07531, -0.02143, 0.1215, 0.44532, -0.03763, 0.16581, -0.07531, -0.02143, 0.1215, 0.44532, -0.03763,
        0.16581, -0.07531, -0.09299, 0.10709, 0.42411, -0.04406, 0.15794, 0.46743, -0.07417, 0.1517, 0.53398,
        -0.01435, 0.15486, 0.55632, -0.04452, 0.12846, 0.51117, -0.09299, 0.10709, 0.42411, -0.04406, 0.15794,
        0.46743, -0.07417, 0.1517, 0.53398, -0.01435, 0.15486, 0.55632, -0.04452, 0.12846, 0.51117, -0.09299,
        0.10709, 0.42411, -0.04406, 0.15794, 0.46743, -0.07417, 0.1517, 0.53398, -0.01435, 0.15486, 0.55632,
        -0.04452, 0.12846, 0.51117, -0.09299, 0.10709, 0.42411, -0.04406, 0.15794, 0.46743, -0.07417, 0.1517,
        0.53398, -0.01435, 0.15486, 0.55632, -0.04452, 0.12846, 0.51117]
