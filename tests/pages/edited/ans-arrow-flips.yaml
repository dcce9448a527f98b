title: Plain A-frame
joints: {A: [0,0], B: [1.5,2], C: [3,4], D: [4.5,2], E: [6,0], F: [7,2]}
members: [A-B-C, C-D-E, B-D-F]
hinges: [C, {at: B, piece: A-B-C}, {at: D, piece: C-D-E}]
supports: {A: pin, E: roller}
loads: [{force: 6, at: F}]
find: [pin forces]
