title: Tied gable frame with fixed feet
joints:
  A: [0, 0]
  B: [1, 4]
  C: [2.0, 6]
  D: [4, 4]
  F: [4, 1]
members: [BA, CB, DC, FD]
supports: {A: fixed, F: fixed}
hinges: [D]
bars: [BD]
properties:
  all: {EI: '20000'}
  BD: {EA: '80000'}
loads:
- {force: 25, at: B, direction: right}
- {force: 28, at: CD@1}
- {distributed: 6, over: BC, per: projection}
find: [reactions, M(BC@1), V(CB@1), N(BC@0.5), M(FD@1), max M(BC), degree, diagrams]
answers:
  Rx(A): -12.8264251
  Ry(A): 8.03615028
  Ry(F): 25.9638497
  M(BC@1): 11.1567394
  V(CB@1): -16.8191014
  N(BC@0.5): -15.4525991
  M(FD@1): -24.3471499
  max M(BC): 27.0925593
  degree: 3
