title: Tip load that equalises two moments
beam: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
loads: [{distributed: 10, over: AB}, {force: P, at: C}]
given: [max M = -M(B)]
find: [P]
answers:
  P: 15.4415588
