title: Load close to a support
beam: {A: 0, B: 12}
supports: {A: pin, B: roller}
loads: [{force: 150, at: 0.1}, {force: 20, at: 11.85}, {moment: 30, at: 0.4}, {distributed: [0, 4], from: 3, to: 3.5}]
find: [reactions, diagrams, max M]
