title: Continuous beam by Kani's method
units: kip, ft
beam: {A: 0, B: 20, C: 44, D: 60}
supports: {A: fixed, B: roller, C: roller, D: roller}
loads:
  - {distributed: 2, over: AC}
  - {force: 16, at: 52}
method: kani
find: [M(A), M(B), M(C), reactions]
# By the stiffness solver in tests/support.
answers:
  M(A): -54.96045
  M(B): -90.0791
  M(C): -78.57627
  Ry(D): 3.088983
