title: Gable frame propped by a sloping roller
joints:
  A: [0, 0]
  B: [0, 3]
  C: [3.0, 5]
  D: [6, 3]
  F: [8, 0]
members: [BA, CB, DC, DF]
supports:
  A: fixed
  F:
    type: roller
    normal: [-3, 4]
properties:
  all: {EI: '20000'}
loads:
- {force: 2, at: B, direction: right}
- {force: 20, at: CD@1}
- {distributed: 1, over: BC, direction: normal}
find: [reactions, M(BC@1), V(CB@1), N(BC@0.5), M(FD@1), max M(BC), degree, diagrams]
answers:
  Rx(A): 5.84921676
  Ry(A): 9.86771099
  Ry(F): 13.132289
  M(BC@1): -4.27387431
  V(CB@1): 1.25091848
  N(BC@0.5): -12.0045643
  M(FD@1): 0.910560412
  max M(BC): -0.225644622
  degree: 1
