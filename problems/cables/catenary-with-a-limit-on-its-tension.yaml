# By Newton's method on y = c cosh((x − x0)/c) + k.
title: Least sag of a line with a limit on its tension
cable: {A: [0, 0], B: [150, 0]}
cable_shape: {max_tension: 20}
loads: [{distributed: 0.12, per: length}]
find: [sag, length]
answers:
  sag: 19.532739
  length: 156.58078
