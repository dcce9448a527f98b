# Budget: 2 pages, 12 lines
joints: {A: [0,0], B: [0,3], C: [6,3], D: [6,0]}
members: [A-B-C-D]
supports: {A: fixed, D: fixed}
loads: [{distributed: 10, over: BC}]
method: moment-distribution
find: [reactions]
