title: Force diagram of a wall truss
units: kip, ft
joints: {A: [0, 0], B: [0, 9], C: [12, 0], D: [12, 9], E: [24, 9]}
bars: [A-C-E, B-D-E, CD, BC]
supports: {A: pin, B: pin}
loads:
  - {force: 6, at: D}
  - {force: 12, at: E}
find: [reactions, forces]
method: maxwell-cremona
# From the joints E, D and C in turn, with 3-4-5 slopes.
answers: {N(CE): -20, N(DE): 16, N(BC): 30, N(AC): -40, Ry(B): 18}
