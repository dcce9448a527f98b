title: Two-storey frame by the portal method
joints: {A: [0, 0], B: [8, 0], C: [16, 0], D: [0, 6], E: [8, 6], F: [16, 6], G: [0, 10], H: [8, 10], I: [16, 10]}
members: [A-D-G, B-E-H, C-F-I, D-E-F, G-H-I]
supports: {A: fixed, B: fixed, C: fixed}
loads:
  - {force: 24, at: G, direction: right}
  - {force: 36, at: D, direction: right}
method: portal
find: [reactions]
# The ground columns share 60 as 15, 30 and 15. The beams' shears are 6(2)/4 = 3 and (12 + 45)/4 = 14.25.
answers: {Rx(A): -15, Rx(B): -30, Rm(B): 90, Ry(A): -17.25, Ry(B): 0}
