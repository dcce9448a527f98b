# Budget: 4 pages, 30 lines
title: King-post trussed beam
joints: {A: [0,0], C: [4,0], B: [8,0], D: [4,-1]}
members: [A-C-B]
bars: [AD, DB, CD]
supports: {A: pin, B: roller}
properties:
  all: {E: 200 GPa}
  AC CB: {I: 60e6 mm^4}
  AD DB: {A: 600 mm^2}
  CD: {A: 1200 mm^2}
loads: [{distributed: 12, over: [AC, CB]}]
find: [forces, diagrams, dy(C)]
