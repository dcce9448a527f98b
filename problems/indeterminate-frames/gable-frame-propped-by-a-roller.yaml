title: Gable frame propped by a roller
joints:
  A: [0, 0]
  B: [0, 4]
  C: [4.0, 6]
  D: [8, 4]
  F: [8, 0]
members: [BA, BC, CD, FD]
supports: {A: fixed, F: roller}
properties:
  all: {EI: '20000'}
loads:
- {force: 24, at: B, direction: right}
- {force: 22, at: CD@1}
- {distributed: 8, over: BC, per: projection}
find: [reactions, M(BC@1), V(CB@1), N(BC@0.5), M(FD@1), max M(BC), degree, diagrams]
answers:
  Rx(A): -24
  Ry(A): 32.5731308
  Ry(F): 21.4268692
  M(BC@1): 25.6718492
  V(CB@1): 6.91262378
  N(BC@0.5): -12.9671469
  M(FD@1): 0
  max M(BC): 66.0300785
  degree: 1
