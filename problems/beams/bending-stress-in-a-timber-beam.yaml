title: Bending stress in a timber beam
beam: {A: 0, B: 5}
supports: {A: pin, B: roller}
properties: {all: {rectangle: [150 mm, 300 mm]}}
loads: [{distributed: 8}]
find: [max stress]
answers:
  max stress: 11111.1111
