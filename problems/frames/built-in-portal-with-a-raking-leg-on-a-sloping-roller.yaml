title: Built-in portal with a raking leg on a sloping roller
joints:
  A: [0, 0]
  B: [0, 4]
  C: [4.0, 4]
  D: [8, 4]
  F: [10, 0]
members: [BA, CB, DC, FD]
supports:
  A: fixed
  F:
    type: roller
    normal: [-3, 4]
hinges: [C]
properties:
  all: {EI: '20000'}
loads:
- {force: 19, at: B, direction: right}
- {force: 13, at: CD@1}
- {distributed: 4, over: BC}
find: [reactions, M(BC@1), V(CB@1), N(BC@0.5), M(FD@1), max M(BC), degree, diagrams]
answers:
  Rx(A): -15.75
  Ry(A): 24.6666667
  Ry(F): 4.33333333
  M(BC@1): -44
  V(CB@1): 12.6666667
  N(BC@0.5): -3.25
  M(FD@1): 0.96896279
  max M(BC): 0
  degree: 0
