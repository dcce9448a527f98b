title: Greatest load on a cable
cable: {A: [0, 0], B: [40, 0]}
cable_shape: {sag: 5}
loads: [{distributed: w}]
given: [max T <= 300 kN]
find: [w]
answers:
  w: 6.70820393
