beam: {A: 0, B: L}
supports: {A: pin, B: roller}
moving: [{train: [P, P], spacing: [a]}]
assume: [a < L]
find: [max M]
