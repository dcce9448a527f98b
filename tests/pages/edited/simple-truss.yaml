title: Cross-braced panel
joints: {A: [0,0], B: [3,0], C: [3,2], D: [0,2]}
bars: [A-B-C-D-A, AC, BD]
supports: {A: pin, B: roller}
find: [degree, stable]
