# Budget: 3 pages, 14 lines
joints: {A: [0,0], E: [0,2], B: [0,4], F: [3,4], C: [5,4], D: [5,0]}
members: [A-E-B-F-C-D]
supports: {A: pin, D: roller}
loads: [{force: 8, at: E, direction: right}, {force: 30, at: F}]
find: [diagrams]
