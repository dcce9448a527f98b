title: Truss under its own weight
joints: {A: [0, 0], B: [8, 0], C: [4, 3]}
bars: [AB, BC, CA]
supports: {A: pin, B: roller}
loads: [{weight: 0.6, over: all}]
find: [reactions, forces]
answers:
  Ry(A): 5.4
  N(AB): 2
  N(BC): -2.5
