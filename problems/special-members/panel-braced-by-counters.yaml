title: Panel braced by counters
joints: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}
bars: [AB, BC, CD, DA, AC, BD]
supports: {A: pin, B: roller}
properties: {AC BD: {tension_only: true}}
loads: [{force: 20, at: D, direction: right}]
find: [N(AC), N(BD), N(CD)]
answers:
  N(AC): 25
  N(BD): 0
  N(CD): -20
