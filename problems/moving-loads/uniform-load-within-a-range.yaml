# Worked by hand: 16 kip centred at 16 ft gives A_y = 9.6, and at 32 ft gives A_y = 3.2.
title: Uniform load within a range
units: kip, ft
beam: {A: 0, C: 10, B: 40}
supports: {A: pin, B: roller}
moving: [{distributed: 2, length: 8, range: [12, 36]}]
find: [max M(C), min V(C)]
answers:
  max M(C): 96
  min V(C): 3.2
