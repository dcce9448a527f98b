joints: {A: [-2, 0], B: [-1, -sqrt(3)], C: [1, -sqrt(3)], D: [2, 0], E: [1, sqrt(3)], F: [-1, sqrt(3)], G: [0, a]}
bars: [A-B-C-D-E-F-A, AG, BG, CG, DG, EG, FG]
supports: {B: pin, C: roller}
loads: [{force: 60, at: A}, {force: 60, at: D}]
redundants: [N(EF)]
find: [N(AB)]
refused: ["let"]
