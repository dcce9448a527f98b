joints: {A: [0, 0, 0], B: [6, 0, 0], C: [2, 0, 5], D: [2, 4, 2]}
bars: [AD, BD, CD]
supports: {A: pin, B: pin, C: pin}
loads: {force: 20, at: D}
find: H
refused: ["plane"]
