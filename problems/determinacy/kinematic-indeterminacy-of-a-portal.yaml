title: Kinematic indeterminacy of a portal
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: [A-B-C-D]
supports: {A: fixed, D: fixed}
find: [kinematic degree]
answers:
  kinematic degree: 3
