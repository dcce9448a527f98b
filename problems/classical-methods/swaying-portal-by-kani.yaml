title: Swaying portal frame by Kani's method
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: [A-B-C-D]
supports: {A: fixed, D: fixed}
properties: {BC: {I: 2I}}
loads:
  - {force: 20, at: B, direction: right}
  - {distributed: 15, over: BC}
method: kani
find: [reactions]
# By the stiffness solver in tests/support.
answers:
  Rx(A): 0.125
  Rm(A): 8.722222
  Rm(D): 35.72222
  Ry(D): 50.92593
