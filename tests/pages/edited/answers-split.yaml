title: Cable with three weights and unequal supports
cable: {A: [0, 0], B: 5, C: [12, -4], D: 16, E: [20, 2]}
loads: [{force: 20, at: B}, {force: 30, at: C}, {force: 15, at: D}]
find: [reactions, T, y(B), y(D), max T, length]
