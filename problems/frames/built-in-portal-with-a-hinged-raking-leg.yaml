title: Built-in portal with a hinged raking leg
joints:
  A: [0, 0]
  B: [0, 3]
  C: [4.0, 3]
  D: [8, 3]
  F: [10, 0]
members: [BA, BC, DC, FD]
supports: {A: fixed, F: roller}
hinges: [D]
properties:
  all: {EI: '20000'}
loads:
- {force: 5, at: B, direction: right}
- {force: 17, at: CD@1}
- {distributed: 5, over: BC, direction: normal}
find: [reactions, M(BC@1), V(CB@1), N(BC@0.5), M(FD@1), max M(BC), degree, diagrams]
answers:
  Rx(A): -5
  Ry(A): 37
  Ry(F): 0
  M(BC@1): -90.5
  V(CB@1): 22
  N(BC@0.5): 0
  M(FD@1): 0
  max M(BC): -17.0000001
  degree: 0
