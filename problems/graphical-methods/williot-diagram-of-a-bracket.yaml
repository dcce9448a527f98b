title: Williot diagram of a bracket
joints: {A: [0, 0], B: [0, 3L], C: [4L, 0]}
bars: [AC, BC]
supports: {A: pin, B: pin}
loads:
  - {force: P, at: C}
method: williot-mohr
find: [dx(C), dy(C)]
# By virtual work: (16/9)(4L) + (25/9)(5L) = 21L.
answers: {dx(C): -16*P*L/(3*A*E), dy(C): -21*P*L/(A*E)}
