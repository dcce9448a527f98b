# A space truss. Solve it with: stepsolve solve space-truss.yaml -o space-truss.html
title: Tetrahedral space truss
units: kN, m

joints:                             # x to the right, y up, z towards the reader
  A: [0, 0, 0]
  B: [6, 0, 0]
  C: [2, 0, 5]
  D: [2, 4, 2]
bars: [A-B-C-A, AD, BD, CD]
supports:
  A: pin                            # holds x, y and z
  B: {fix: [y, z]}
  C: {fix: [y]}

loads:
  - {force: [3, -20, 0], at: D}     # components along x, y and z

find:
  - reactions
  - forces                          # or: forces by tension-coefficients
