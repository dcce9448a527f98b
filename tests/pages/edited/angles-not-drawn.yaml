title: Ramp
joints: {A: [0,0], C: [2 cos(30 deg), 1], B: [4 cos(30 deg), 2]}
members: [A-C-B]
supports: {A: pin, B: {type: roller, normal: left}}
loads: [{force: 10, at: C}]
find: [diagrams]
