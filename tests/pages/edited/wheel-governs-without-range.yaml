beam: {A: 0, B: 10, C: 14}
supports: {A: pin, B: roller}
moving: [{train: [50, 80, 50], spacing: [3, 6]}]
find: [max M]
