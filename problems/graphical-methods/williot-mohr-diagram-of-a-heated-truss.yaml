title: Williot-Mohr diagram of a truss with a heated chord
units: kip, ft
joints: {A: [0, 0], B: [16, 0], C: [32, 0], D: [8, 6], E: [24, 6]}
bars: [A-B-C, A-D-E-C, DB, BE]
supports: {A: pin, C: roller}
properties: {all: {alpha: 6.5e-6}}
loads:
  - {temperature: 60, over: DE}
method: williot-mohr
find: [dy(B)]
# A unit load down at B gives DE a force of −8/6, and DE grows by 6.5e-6(60)(16) = 0.00624 ft.
answers: {dy(B): 0.00832}
