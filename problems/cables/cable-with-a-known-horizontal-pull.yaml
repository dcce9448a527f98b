# Worked by hand: M_beam = 15(4) = 60, and T = √(60² + 15²).
title: Cable with a known horizontal pull
cable: {A: [0, 0], C: 4, B: [10, 0]}
cable_shape: {H: 60}
loads: [{force: 25, at: C}]
find: [y(C), T]
answers:
  y(C): -1
  T(AC): 61.846584
