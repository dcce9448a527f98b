title: Gable frame on a sloping roller by unit load
joints:
  A: [0, 0]
  B: [0, 5]
  C: [4.0, 7]
  D: [8, 5]
  F: [10, 0]
members: [AB, BC, CD, FD]
supports:
  A: pin
  F:
    type: roller
    normal: [-3, 4]
properties:
  all: {EI: '20000'}
loads:
- {force: 5, at: B, direction: right}
- {force: 12, at: CD@1}
- {distributed: 8, over: BC}
method: unit-load
find: [dx(B), dy(C), rot(DF@D)]
answers:
  dx(B): -0.00866407359
  dy(C): -0.00858491054
  rot(DF@D): -0.00398781589
