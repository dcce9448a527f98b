title: Slender mast
joints: {A: [0, 0], B: [1, 0], C: [0, 4], D: [1, 4], E: [0, 8], F: [1, 8], G: [0.5, 12]}
bars: [A-C-E-G-F-D-B, AD, CD, CF, EF]
supports: {A: pin, B: pin}
loads: [{force: 3, at: [C, E, G], direction: right}]
find: [forces, dx(G)]
