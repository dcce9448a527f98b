# Worked by hand. With the wheels at 4 and 7 m, A_y = (60(8) + 40(5))/12 and M = 4A_y.
title: Trolley held back by a stop
beam: {A: 0, B: 12}
supports: {A: pin, B: roller}
moving: [{train: [60, 40], spacing: [3], range: [0.5, 7]}]
find: [max M, x of max M]
answers:
  max M: 680/3
  x of max M: 4
