# A plane truss. Solve it with: stepsolve solve truss.yaml -o truss.html
title: Roof truss
units: kN, m

joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [8, 3], F: [4, 3]}   # x to the right, y up
bars: [A-B-C-D-E-F-A, BF, CE, CF]   # pin-ended; A-B-C is short for AB, BC
supports: {A: pin, D: roller}
# In place of those three keys, a pratt, howe, warren or k truss, with joints L0, L1, ... and U1, U2, ...:
# truss: {type: pratt, span: 24, height: 4, panels: 6}

loads:                              # at joints; down unless a direction is given
  - {force: 18, at: B}
  - {force: 6, at: E, direction: right}

find:
  - reactions
  - forces
  # - N(CF) by sections             # or joints, tension-coefficients, substitute-members
  # - zero-force
