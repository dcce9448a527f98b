arch: {span: 40, rise: 8, shape: parabola}
hinges: [C]
loads: [{force: 30, at: 6}, {distributed: 12, over: CB}]
find: [M]
