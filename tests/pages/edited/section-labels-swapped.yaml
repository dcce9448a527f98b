title: Roof truss on a sloping roller
joints: {A: [0,0], B: [3,0], C: [6,0], D: [9,0], E: [12,0], F: [3,2], G: [6,3], H: [9,2]}
bars: [A-B-C-D-E, A-F-G-H-E, BF, CG, DH, FC, HC]
supports: {A: pin, E: {type: roller, normal: [-1, 2]}}
loads: [{force: 20, at: [B, C]}, {force: 10, at: F, direction: right}]
find: [N(FG), N(FC), N(BC)]
