title: Beam in an accelerating lift
beam: {A: 0, B: 3, C: 4}
supports: {A: pin, B: roller}
loads: [{mass: 200 kg, at: C}, {mass: 30 kg/m, over: all}]
acceleration: {size: 3 m/s^2, direction: up}
find: [reactions, M(B)]
answers:
  Ry(B): 4.4408
  M(B): -2.75415
