title: Pulley frame
joints: {A: [0,0], B: [0,3], C: [2,3], D: [4,3], E: [0,1]}
members: [A-E-B, B-C-D]
bars: [EC]
hinges: [B]
supports: {A: fixed}
loads: [{rope: 3.1, at: D, directions: [down, 180]}, {force: 3.1, at: B, direction: right}]
find: [reactions, forces, pin forces]
