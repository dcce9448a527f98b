beam: {A: 0, B: 6}
supports: {A: fixed}
loads: {force: 1, at: B, direction: 30/a}
refused: ["angle"]
