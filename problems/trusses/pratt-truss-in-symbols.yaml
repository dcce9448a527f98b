# Chords from M/h and the diagonal from the panel's shear, with reactions of 5P/2.
title: Pratt truss in symbols
truss: {type: pratt, span: 6a, height: h, panels: 6}
loads:
  - {force: P, at: [L1, L2, L3, L4, L5]}
find: [N(U1U2), N(U1L2), N(L1L2)]
answers:
  N(U1U2): -4*P*a/h
  N(U1L2): 3*P*sqrt(a**2 + h**2)/(2*h)
  N(L1L2): 5*P*a/(2*h)
