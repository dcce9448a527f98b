title: Continuous beam with known support moments
beam: {A: 0, B: 8, C: 14}
supports: {A: fixed, B: roller, C: roller}
loads: [{distributed: 6}]
given: [M(A) = -34, M(B) = -28]
find: [Ry(A), Ry(C), Ry(B)]
answers:
  Ry(A): 24.75
  Ry(C): 13.3333333
  Ry(B): 45.9166667
