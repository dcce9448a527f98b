title: Shallow roof truss
joints: {A: [0, 0], B: [10, 0], C: [20, 0], D: [30, 0], E: [7.5, 0.6], F: [15, 1.2], G: [22.5, 0.6]}
bars: [A-B-C-D, A-E-F-G-D, E-B-F-C-G]
supports: {A: pin, D: roller}
loads: [{force: 4, at: [E, F, G]}]
