beam: {A: 0, B: 5, C: 10, D: 15}
supports: {A: fixed, B: roller, C: roller, D: roller}
properties: {all: {EI: 20000}}
loads: [{settlement: 10 mm, at: B}]
find: [reactions]
