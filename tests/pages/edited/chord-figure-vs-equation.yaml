arch: {span: 30, rise: [4, 9], shape: parabola}
hinges: [C]
loads: [{force: 80, at: 6}]
find: [M(8), N(8)]
