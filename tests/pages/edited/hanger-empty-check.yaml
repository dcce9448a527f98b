# Budget: 1 page, 5 lines
joints: {A: [0,0], B: [4,0], C: [8,0], D: [4,3]}
bars: [A-B-C-D-A, BD]
supports: {A: pin, C: roller}
deck: [A, B, C]
find: [influence N(BD)]
