title: Long overhang and a sinking support
beam: {A: 0, B: 6, C: 7, D: 9, F: 16}
supports: {D: pin, B: roller, A: roller}
loads:
- {moment: 60, at: 14.25, direction: cw}
- {force: 41, at: 10.75}
- {settlement: 5 mm, at: B}
properties:
  all: {EI: '20000'}
method: slope-deflection
find: [reactions, N(9.4), V(0.4), M(11.4), max M, min M, degree, diagrams]
answers:
  Ry(D): 97.7916667
  Ry(B): -63.2291667
  Ry(A): 6.4375
  N(9.4): 0
  V(0.4): 6.4375
  M(11.4): -60
  max M: 38.625
  min M: -131.75
  degree: 1
