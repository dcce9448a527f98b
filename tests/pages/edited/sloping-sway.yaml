# Budget: 3 pages, 30 lines
joints: {A: [0,0], B: [3,4], C: [7,4], D: [7,0]}
members: [A-B-C-D]
supports: {A: fixed, D: fixed}
loads: [{force: 20, at: B, direction: right}]
method: slope-deflection
find: [reactions]
