title: Portal with a rigid girder
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: [A-B-C-D]
supports: {A D: fixed}
properties: {BC: {EI: rigid}}
loads: [{force: 24, at: B, direction: right}]
find: [reactions, dx(B)]
answers:
  Rm(A): 24
  Ry(D): 8
  dx(B): 64/(E*I)
