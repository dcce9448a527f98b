# Budget: 5 pages, 38 lines
joints: {A: [0,0], B: [0,4], C: [0,8], D: [6,8], E: [6,4], F: [6,0]}
members: [A-B-C-D-E-F, BE]
supports: {A: fixed, F: fixed}
properties: {BE CD: {I: 2I}}
loads: [{force: 40, at: B, direction: right}, {force: 20, at: C, direction: right}]
