title: Portal frame by the column analogy
joints: {A: [0, 0], B: [0, 5], C: [8, 5], D: [8, 0]}
members: [A-B-C-D]
supports: {A: fixed, D: fixed}
properties: {BC: {I: 2I}}
loads:
  - {force: 80, at: BC@3}
method: column-analogy
find: [reactions]
# By the stiffness solver in tests/support.
answers:
  Rx(A): 13.84615
  Rm(A): -20.87104
  Rm(D): 25.28281
  Ry(D): 29.44853
