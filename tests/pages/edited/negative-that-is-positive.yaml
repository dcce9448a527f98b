# Budget: 2 pages, 10 lines
beam: {A: 0, C: 3, B: 12}
supports: {A: pin, B: roller}
loads: [{distributed: 30}]
moving: [{force: 40}]
find: [min V(C), min M(C)]
