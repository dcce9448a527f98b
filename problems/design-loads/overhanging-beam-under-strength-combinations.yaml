title: Overhanging beam under the strength combinations
beam: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
loads:
  - {distributed: 10, case: dead}
  - {distributed: 15, over: AB, case: live}
  - {force: 30, at: C, case: snow}
combinations: strength
find: [diagrams, max M, min M]
answers:
  max M: 136.125
  min M: -120
