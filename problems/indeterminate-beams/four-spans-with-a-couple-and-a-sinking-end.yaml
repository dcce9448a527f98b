title: Four spans with a couple and a sinking end
beam: {A: 0, B: 10, C: 12, D: 13, F: 17, G: 18}
supports: {F: pin, C: roller, A: roller, D: roller, B: roller}
loads:
- {moment: 42, at: 12.25, direction: ccw}
- {settlement: 7 mm, at: A}
properties:
  all: {EI: '20000'}
method: stiffness
find: [reactions, N(1.4), V(4.4), M(3.4), max M, min M, degree, diagrams]
answers:
  Ry(F): 0.711573401
  Ry(C): 34.3672783
  Ry(A): -0.397183866
  Ry(D): -39.8958031
  Ry(B): 5.21413517
  N(1.4): 0
  V(4.4): -0.397183866
  M(3.4): -1.35042515
  max M: 15.4581214
  min M: -26.5418786
  degree: 3
