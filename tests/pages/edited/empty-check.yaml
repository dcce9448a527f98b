title: Complex truss
joints: {A: [0,0], B: [8,0], C: [10,3], D: [7,7], E: [2,6], F: [-1,3]}
bars: [A-B-C-D-E-F-A, AD, BE, CF]
supports: {A: pin, B: roller}
loads: [{force: 10, at: E, direction: right}]
