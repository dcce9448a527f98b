# Worked by hand: the slope is 17.5/3.5 = 5 as far as B, and zero beyond.
title: Loads on a cantilever from its moment diagram
beam: {A: 0, B: 3.5, C: 5}
supports: {A: fixed}
diagram:
  - {M: [-27.5, -10], over: AB}
  - {M: -10, over: BC}
find: [loads, reactions, diagrams]
answers:
  force(B): 5
  couple(C): -10
  Ry(A): 5
  Rm(A): 27.5
