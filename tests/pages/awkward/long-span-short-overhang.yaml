title: Load close to a support, long span, short overhang
beam: {A: 0, B: 40, C: 41}
supports: {A: pin, B: roller}
loads: [{force: 120, at: 0.1}, {distributed: 2.5}, {force: 15, at: C}, {moment: 80, at: 20}]
find: [reactions, diagrams, max M, zeros of M]
method: areas
