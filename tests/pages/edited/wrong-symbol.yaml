title: Overhang by areas
beam: {A: 0, B: 4, C: 6}
supports: {A: pin, B: roller}
loads: [{force: 10, at: C}]
method: areas
find: [reactions, diagrams, V(C-)]
