title: Roof truss with wind from either side
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}
bars: [A-B-C, A-D-C, BD]
supports: {A: pin, C: roller}
loads:
  - {force: 6, at: [B, D], case: dead}
  - {force: 9, at: D, case: snow}
  - {force: [12, 24], at: D, case: wind left}
  - {force: [-12, 24], at: D, case: wind right}
combinations: allowable stress
find: [min Ry(A), max N(AD), min N(AD)]
answers:
  min Ry(A): -6.3
  max N(AD): 10.5
  min N(AD): -17.5
