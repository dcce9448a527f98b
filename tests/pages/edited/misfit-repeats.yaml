# Budget: 3 pages, 13 lines
joints: {A: [0,0], B: [4,0], C: [4,3], D: [0,3], E: [8,0]}
bars: [AB, BC, CD, DA, AC, BD, BE, CE]
supports: {A: pin, E: roller}
properties: {all: {E: 200 GPa, A: 1000 mm^2}}
loads: [{misfit: -2 mm, over: AC}]
find: [forces]
