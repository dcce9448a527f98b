# Worked by hand: the areas are 40 and −60, so a clockwise couple of 20 closes the moment diagram.
title: Shear diagram of a beam that carries a couple
beam: {A: 0, B: 4, C: 7, D: 10}
supports: {A: pin, D: roller}
diagram:
  - {V: [20, 0], over: AB}
  - {V: -10, over: BD}
  - {couple: C}
find: [loads, diagrams]
answers:
  w(AB): 5
  force(B): 10
  couple(C): -20
