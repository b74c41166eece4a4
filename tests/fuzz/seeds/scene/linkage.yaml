loopwright: 1
objects:
  - &ball {name: ball, sphere: {radius: !degrees 1}}
  - {<<: *ball, name: twin}
linkages:
  - name: ring
    dimension: 2
    bars: [[0, 1, 0.4], [1, 2, 0.3], [2, 0, [0.2, 0.5]]]
    anchors: {0: [0, 0, 0]}
queries:
  - start: {ring: [[0, 0, 0], [0.4, 0, 0], [0.4, 0.3, 0]]}
    goal: {frame: ball, strokes: [[[0, 0, 0], [1, 0, 0]]]}
    restriction: {frame: ball, sphere: {radius: 1}}
