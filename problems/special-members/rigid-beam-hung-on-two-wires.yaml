title: Rigid beam hung on two wires
joints: {A: [0, 0], B: [2, 0], C: [5, 0], D: [6, 0], E: [2, 3], F: [5, 3]}
members: [A-B-C-D]
bars: [BE, CF]
supports: {A: pin, E: pin, F: pin}
properties: {all: {EI: rigid}, BE CF: {EA: 10000}}
loads: [{force: 29, at: D}]
find: [N(BE), N(CF), dy(D)]
answers:
  N(BE): 12
  N(CF): 30
  dy(D): -0.0108
