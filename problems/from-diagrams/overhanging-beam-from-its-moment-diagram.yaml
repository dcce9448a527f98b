# Worked by hand from 10 kN/m on AB and 20 kN at C: M(3) = (70/3)(3) − 45 = 25.
title: Loads on an overhanging beam from its moment diagram
beam: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
diagram:
  - {M: [0, 25, -40], over: AB, shape: parabola}
  - {M: [-40, 0], over: BC}
find: [loads, reactions, diagrams]
answers:
  w(AB): 10
  force(C): 20
  Ry(A): 70/3
  Ry(B): 170/3
