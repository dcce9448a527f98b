title: Beam on a sloping roller
beam: {A: 0, C: 2, B: 5}
supports: {A: pin, B: {type: roller, normal: [-3, 4]}}
loads: [{force: 10, at: C}]
find: [reactions]
