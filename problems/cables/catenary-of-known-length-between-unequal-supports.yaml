# By Newton's method on y = c cosh((x − x0)/c) + k.
title: Chain of known length between unequal supports
units: lb, ft
cable: {A: [0, 0], B: [300, 40]}
cable_shape: {length: 330}
loads: [{distributed: 3, per: length}]
find: [H, sag, x of sag, max T, angle(B)]
answers:
  H: 614.22616
  sag: 39.3969
  x of sag: 125.06016
  max T: 852.41686
  angle(B): 43.898425
