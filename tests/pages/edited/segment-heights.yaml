beam: {A: 0, C: 2, B: 6}
supports: {A: pin, B: roller}
loads: [{distributed: 12}]
find: [dy(C)]
method: conjugate-beam
