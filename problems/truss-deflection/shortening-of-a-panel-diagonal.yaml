title: Shortening of a panel diagonal
joints: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}
bars: [AB, BC, CD, DA, AC]
supports: {A: pin, B: roller}
properties: {all: {E: 200 GPa, A: 500 mm^2}}
loads: [{force: 20, at: D, direction: right}]
find: [elongation(AC), elongation(BD)]
answers:
  elongation(AC): 0.00125
  elongation(BD): -0.00216
