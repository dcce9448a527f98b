# By a root search.
title: Cable under its own weight
cable: {A: [0, 0], B: [100, 0]}
cable_shape: {sag: 20}
loads: [{distributed: 0.5, per: length}]
find: [H, max T, length]
answers:
  H: 32.7931293
  max T: 42.7931293
  length: 109.971821
