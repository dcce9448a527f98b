title: Overhanging beam
beam: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
loads:
  - {distributed: 10, over: AB}
  - {force: 20, at: C}
find: [reactions, diagrams, max M]
answers:
  Ry(A): 70/3
  Ry(B): 170/3
  max M: 245/9
