title: Built-in pitched frame with a hinged strut
joints:
  A: [0, 0]
  B: [1, 3]
  C: [3.0, 5]
  D: [6, 3]
  F: [8, 1]
members: [AB, CB, DC, DF]
supports: {A: fixed, F: roller}
hinges: [D]
properties:
  all: {EI: '20000'}
loads:
- {force: 8, at: B, direction: right}
- {force: 12, at: CD@1}
- {distributed: 7, over: BC, per: projection}
find: [reactions, M(BC@1), V(CB@1), N(BC@0.5), M(FD@1), max M(BC), degree, diagrams]
answers:
  Rx(A): -8
  Ry(A): 26
  Ry(F): 0
  M(BC@1): -31.3498272
  V(CB@1): 11.9852814
  N(BC@0.5): -16.6347763
  M(FD@1): 0
  max M(BC): -9.98460356
  degree: 0
