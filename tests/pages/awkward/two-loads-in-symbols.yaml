title: Two loads in symbols
beam: {A: 0, C: a, B: a+b}
supports: {A: pin, B: roller}
loads: [{force: P, at: C}, {distributed: w}]
find: [reactions, diagrams, M(C)]
