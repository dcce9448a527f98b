title: Frame with leaning legs by unit load
joints:
  A: [0, 0]
  B: [1, 4]
  C: [4.0, 4]
  D: [8, 4]
  F: [10, 1]
members: [AB, BC, DC, DF]
supports:
  A: pin
  F:
    type: roller
    normal: [-3, 4]
properties:
  all: {EI: '20000'}
loads:
- {force: 4, at: B, direction: right}
- {force: 25, at: CD@1}
- {distributed: 6, over: BC, per: projection}
method: unit-load
find: [dx(B), dy(C), rot(DF@D)]
answers:
  dx(B): 0.00809495084
  dy(C): -0.00772726871
  rot(DF@D): 0.00560609044
