# Budget: 3 pages, 15 lines
arch: {span: 30, rise: 5, shape: parabola}
hinges: [C]
find: [influence N(10), influence V(10)]
