title: Hinged beam on a link
joints: {A: [0,0], C: [3,0], D: [7,0], E: [7,-2]}
members: [A-C-D]
bars: [DE]
hinges: [C]
supports: {A: fixed, E: pin}
loads: [{distributed: 4, over: CD}]
find: [reactions]
