title: Best place for the supports
beam: {A: 0, B: a, C: L - a, D: L}
assume: [a < L/2]
supports: {B: pin, C: roller}
loads: [{distributed: w}]
given: [M(L/2) = -M(B)]
find: [a]
answers:
  a: L*(sqrt(2) - 1)/2
