title: Least I for a deflection limit
beam: {A: 0, B: 6}
supports: {A: pin, B: roller}
properties: {all: {E: 200 GPa}}
loads: [{distributed: 12}]
given: [max abs dy = 20 mm]
find: [I]
answers:
  I: 5.0625e-05
