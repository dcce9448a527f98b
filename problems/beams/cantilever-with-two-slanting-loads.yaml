title: Cantilever with two slanting loads
beam: {A: 0, B: 3, C: 6, D: 13}
supports: {A: fixed}
loads:
- {force: 35, at: 0.75}
- {force: 37, at: 3.75, direction: 240}
- {force: 15, at: 10.25}
- force: 24
  at: 6.25
  direction: [3, -4]
find: [reactions, N(7.4), V(0.4), M(8.4), max M, min M, diagrams]
answers:
  Ry(A): 101.24294
  N(7.4): 0
  V(0.4): 101.24294
  M(8.4): -27.75
  max M: 0
  min M: -420.161025
