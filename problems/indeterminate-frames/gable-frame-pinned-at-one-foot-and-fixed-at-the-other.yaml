title: Gable frame, pinned at one foot and fixed at the other
joints:
  A: [0, 0]
  B: [0, 4]
  C: [4.0, 6]
  D: [8, 4]
  F: [8, 1]
members: [BA, CB, DC, FD]
supports: {A: pin, F: fixed}
properties:
  all: {EI: '20000'}
loads:
- {force: 2, at: B, direction: right}
- {force: 12, at: CD@1}
- {distributed: 4, over: BC}
find: [reactions, M(BC@1), V(CB@1), N(BC@0.5), M(FD@1), max M(BC), degree, diagrams]
answers:
  Rx(A): 4.31283136
  Ry(A): 18.6448515
  Ry(F): 11.2436924
  M(BC@1): -5.1869017
  V(CB@1): 1.43098688
  N(BC@0.5): -13.0901719
  M(FD@1): 0.064987598
  max M(BC): 9.56937564
  degree: 2
