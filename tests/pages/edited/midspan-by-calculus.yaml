# Budget: 1 page, 6 lines
beam: {A: 0, B: 20}
supports: {A: pin, B: roller}
loads: [{distributed: 10}]
moving: [{distributed: 30, length: 5}]
find: [max M]
