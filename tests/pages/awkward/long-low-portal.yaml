title: Long, low portal
joints: {A: [0, 0], B: [0, 1.2], C: [24, 1.2], D: [24, 0]}
members: [A-B-C-D]
supports: {A: pin, D: pin}
loads: [{distributed: 5, over: BC}, {force: 8, at: B, direction: right}]
method: slope-deflection
