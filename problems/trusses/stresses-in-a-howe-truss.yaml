# Chords from M/h and diagonals from the panel's shear, with reactions of 45 kN.
title: Stresses in a Howe truss
truss: {type: howe, span: 16, height: 3, panels: 4}
loads:
  - {force: 30, at: [L1, L2, L3]}
properties:
  all: {A: 1000 mm^2}
  U1L1 U2L2 U3L3: {circle: 20 mm}
find: [stress]
answers:
  stress(L1L2): 80000
  stress(U1U2): -60000
  stress(L1U2): -25000
  stress(U1L1): 143239.449
