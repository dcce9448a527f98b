title: Simple span with two couples and a part load
beam: {A: 0, B: 8}
supports: {B: pin, A: roller}
loads:
- {distributed: 18, from: 0.0, to: 3.0}
- {force: 20, at: 3.75}
- {moment: 8, at: 0.75, direction: cw}
- {moment: 57, at: 7.25, direction: cw}
find: [reactions, N(3.4), V(5.4), M(2.4), max M, min M, diagrams]
answers:
  Ry(B): 27.625
  Ry(A): 46.375
  N(3.4): 0
  V(5.4): -27.625
  M(2.4): 67.46
  max M: 67.7400174
  min M: -36.2812499
