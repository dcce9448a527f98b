joints: {A: [0,0], B: [3,0], C: [6,0], D: [9,0], E: [12,0], F: [15,0], G: [18,0], H: [3,3], I: [6,3], J: [9,3], K: [12,3], L: [15,3]}
bars: [A-B-C-D-E-F-G, A-H-I-J-K-L-G, BH, CI, DJ, EK, FL, HC, ID, KD, LE]
supports: {A: pin, G: roller}
deck: [A,B,C,D,E,F,G]
find: [influence N(HC)]
