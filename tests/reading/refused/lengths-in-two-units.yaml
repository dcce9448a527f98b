joints: {A: [0, 0], B: [0.003, 0], C: [4000, 3000]}
members: [A-B-C]
supports: {A: fixed}
loads: {force: 10, at: C}
refused: ["units"]
