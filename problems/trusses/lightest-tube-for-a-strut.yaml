# The strut is 20 in long and carries 1077 lb, so it needs I = 1077(20)²/(30e6 π²) = 0.001455 in⁴.
# T2 has 0.00116 in⁴ and T3 0.00235 in⁴.
title: Lightest tube for a strut
units: lb, in
joints: {A: [0, 0], B: [20, 0], C: [0, 15]}
bars: [AB, BC]
supports: {A: pin, C: pin}
loads:
  - {force: 807.75, at: B}
properties: {all: {E: 30e6 psi}}
limits: {stress: 60 ksi}
sections:
  T1: {tube: [0.375 in, 0.028 in]}
  T2: {tube: [0.5 in, 0.028 in]}
  T3: {tube: [0.625 in, 0.028 in]}
  T4: {tube: [0.75 in, 0.035 in]}
find: [N(AB), lightest(AB)]
answers:
  N(AB): -1077
  lightest(AB): T3
