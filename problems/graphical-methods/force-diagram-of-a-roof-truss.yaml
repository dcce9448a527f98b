title: Force diagram of a roof truss
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [2, 1.5], E: [4, 3], F: [6, 1.5]}
bars: [A-B-C, A-D-E-F-C, DB, BE, BF]
supports: {A: pin, C: roller}
loads:
  - {force: 24, at: D}
  - {force: 18, at: E}
  - {force: 12, at: F}
find: [forces]
method: maxwell-cremona
# By the stiffness solver in tests/support.
answers:
  N(AD): -50
  N(DB): -20
  N(BE): 18
  N(BC): 32
