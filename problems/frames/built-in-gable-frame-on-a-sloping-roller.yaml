title: Built-in gable frame on a sloping roller
joints:
  A: [0, 0]
  B: [0, 4]
  C: [4.0, 5.5]
  D: [8, 4]
  F: [8, 0]
members: [AB, BC, DC, FD]
supports:
  A: fixed
  F:
    type: roller
    normal: [-3, 4]
hinges: [B]
properties:
  all: {EI: '20000'}
loads:
- {force: 30, at: B, direction: right}
- {force: 10, at: CD@1}
- {distributed: 1, over: BC}
find: [reactions, M(BC@1), V(CB@1), N(BC@0.5), M(FD@1), max M(BC), degree, diagrams]
answers:
  Rx(A): -21.3139057
  Ry(A): 2.69054277
  Ry(F): 11.5814591
  M(BC@1): -0.998822226
  V(CB@1): -3.59432846
  N(BC@0.5): -8.90219447
  M(FD@1): 8.68609433
  max M(BC): 0
  degree: 0
