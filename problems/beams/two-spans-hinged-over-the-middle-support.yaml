title: Two spans hinged over the middle support
beam: {A: 0, B: 4, C: 14}
supports: {C: pin, A: roller, B: roller}
hinges: [B]
loads:
- {force: 41, at: 0.25}
- {force: 11, at: 8.25, direction: up}
- force: 7
  at: 11.25
  direction: [3, -4]
- {force: 6, at: 11.25}
find: [reactions, N(8.4), V(12.4), M(12.4), max M, min M, diagrams]
answers:
  Ry(C): 3.735
  Ry(A): 38.4375
  Ry(B): -0.5725
  N(8.4): 0
  V(12.4): -3.735
  M(12.4): 5.976
  max M: 10.27125
  min M: -13.32375
