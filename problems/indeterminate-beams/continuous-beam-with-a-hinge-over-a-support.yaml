title: Continuous beam with a hinge over a support
beam: {A: 0, B: 1, C: 2, D: 11, F: 16}
supports: {D: pin, A: roller, F: roller, C: roller, B: roller}
hinges: [B]
loads:
- {force: 19, at: 13.25}
- {force: 23, at: 10.75, direction: 240}
- {moment: 56, at: 8.75, direction: ccw}
properties:
  all: {EI: '20000'}
method: consistent-deformation
find: [reactions, N(15.4), V(7.4), M(10.4), max M, min M, degree, diagrams]
answers:
  Ry(D): 27.2545812
  Ry(A): 0
  Ry(F): 5.12429357
  Ry(C): 21.5459818
  Ry(B): -15.0062722
  N(15.4): 0
  V(7.4): 6.53970957
  M(10.4): -16.0727118
  max M: 29.1367673
  min M: -26.8632326
  degree: 2
