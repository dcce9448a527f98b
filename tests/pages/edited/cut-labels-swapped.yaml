joints: {A: [0,0], B: [5,0], C: [10,0], D: [15,0], E: [20,0], F: [25,0], G: [30,0], H: [5,4], I: [10,6], J: [15,6], K: [20,6], L: [25,4]}
bars: [A-B-C-D-E-F-G, A-H-I-J-K-L-G, BH, CI, DJ, EK, FL, HC, ID, KD, LE]
supports: {A: pin, G: roller}
deck: [A,B,C,D,E,F,G]
find: [influence N(HC)]
