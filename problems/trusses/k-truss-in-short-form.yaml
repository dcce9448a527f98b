# The panel's shear of 45 kN is shared equally by its two diagonals, and the chords carry M/h at L1.
title: K truss in short form
truss: {type: k, span: 24, height: 6, panels: 6}
loads:
  - {force: 30, at: [L1, L2, L3, L4, L5]}
find: [N(U1U2), N(L1L2), N(M1U2), N(M1L2)]
answers:
  N(U1U2): -50
  N(L1L2): 50
  N(M1U2): -37.5
  N(M1L2): 37.5
