beam: {A: 0, B: 6}
supports: {A: fixed}
loads: {force: 1, at: B, direction: 3 m / a}
refused: ["angle"]
