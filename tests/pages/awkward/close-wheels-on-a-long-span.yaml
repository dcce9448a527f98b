title: Close wheels on a long span
beam: {A: 0, B: 60, C: 61}
supports: {A: pin, B: roller}
moving: [{train: [100, 100, 100, 100, 40], spacing: [0.8, 0.8, 0.8, 2]}]
find: [max M(2), min V(B-), max M]
