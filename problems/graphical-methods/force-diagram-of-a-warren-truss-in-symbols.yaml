title: Force diagram of a Warren truss
joints: {A: [0, 0], B: [2a, 0], C: [4a, 0], D: [a, a], E: [3a, a]}
bars: [A-B-C, A-D-E-C, DB, BE]
supports: {A: pin, C: roller}
loads:
  - {force: P, at: D}
  - {force: 2P, at: E}
find: [forces]
method: maxwell-cremona
# The reactions are 5P/4 and 7P/4, and each chord force is a simple span's moment over a.
answers: {N(AB): 5*P/4, N(BC): 7*P/4, N(DE): -3*P/2, N(AD): -5*sqrt(2)*P/4}
