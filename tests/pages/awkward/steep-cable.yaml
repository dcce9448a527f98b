title: Steep cable
cable: {A: [0, 0], B: [0.5, -4], C: 5.5, D: [6, 9]}
loads: [{force: 10, at: B}, {force: 2, at: C}]
