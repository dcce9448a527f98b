title: Deflection beside a support
beam: {A: 0, C: 0.15, B: 9, D: 9.3}
supports: {A: pin, B: roller}
properties: {all: {EI: 5000}}
loads: [{force: 90, at: C}, {moment: 4, at: D}]
method: conjugate-beam
find: [dy(C), dy(D), elastic curve]
