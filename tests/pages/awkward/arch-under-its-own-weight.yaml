title: Arch under its own weight
joints: {A: [0, 0], C: [10, 4], B: [20, 0]}
arch: {through: [A, C, B], shape: parabola}
hinges: [C]
supports: {A: pin, B: pin}
loads: [{distributed: 5, per: length}]
find: [reactions, M(5), N(5)]
