title: Four-hinged portal
joints: {A: [0,0], B: [0,3], C: [4,3], D: [4,0]}
members: [A-B-C-D]
hinges: [B, C]
supports: {A: pin, D: pin}
find: [degree, stable]
