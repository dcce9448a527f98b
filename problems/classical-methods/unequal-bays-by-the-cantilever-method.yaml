title: Unequal bays by the cantilever method
units: kip, ft
joints: {A: [0, 0], B: [20, 0], C: [50, 0], D: [0, 16], E: [20, 16], F: [50, 16]}
members: [A-D, B-E, C-F, D-E-F]
supports: {A: fixed, B: fixed, C: fixed}
loads:
  - {force: 19, at: D, direction: right}
method: cantilever
find: [reactions]
# The centroid is 70/3 from A and Σd² = 3800/3, so N = 19(8)d/Σd² = 0.12d. The first column's shear is 2.8(10)/8.
answers: {Ry(A): -2.8, Ry(B): -0.4, Ry(C): 3.2, Rx(A): -3.5, Rm(A): 28}
