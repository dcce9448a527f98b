title: Williot-Mohr diagram of a simply supported truss
joints: {A: [0, 0], B: [4, 0], C: [10, 0], D: [4, 3]}
bars: [A-B-C, A-D-C, BD]
supports: {A: pin, C: roller}
properties: {all: {E: 200 GPa, A: 1000 mm^2}}
loads:
  - {force: 60, at: B}
method: williot-mohr
find: [dy(B), dx(D)]
# By the stiffness solver in tests/support.
answers:
  dy(B): -0.005929969
  dx(D): 0.001897477
