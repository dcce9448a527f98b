# Worked by hand: the shear is zero 2 ft past B, where M = 12(4) + 4(2)/2.
title: Loads and moments from a shear diagram
units: kip, ft
beam: {A: 0, B: 4, C: 14, D: 20}
supports: {A: pin, C: roller}
diagram:
  - {V: 12, over: AB}
  - {V: [4, -16], over: BC}
  - {V: 2, over: CD}
find: [loads, reactions, diagrams, max M]
answers:
  force(B): 8
  w(BC): 2
  force(D): 2
  Ry(C): 18
  max M: 52
