title: Very flat arch
joints: {A: [0, 0], C: [40, 1.5], B: [80, 0]}
arch: {through: [A, C, B], shape: parabola}
hinges: [C]
supports: {A: pin, B: pin}
loads: [{force: 50, at: 1}, {force: 20, at: 39}, {distributed: 2, from: 70, to: 80}]
find: [H, diagrams]
