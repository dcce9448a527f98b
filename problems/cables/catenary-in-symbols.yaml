# The standard results.
title: Catenary with a known horizontal pull, in symbols
cable: {A: [0, 0], B: [L, 0]}
cable_shape: {H: T0}
loads: [{distributed: w, per: length}]
find: [sag, max T, length]
answers:
  sag: T0*(cosh(w*L/(2*T0)) - 1)/w
  max T: T0*cosh(w*L/(2*T0))
  length: 2*T0*sinh(w*L/(2*T0))/w
