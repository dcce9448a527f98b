# Worked by hand.
title: Crane wheels that stop short of the tip
beam: {A: 0, B: 8, C: 10}
supports: {A: pin, B: roller}
moving: [{train: [50, 50], spacing: [2], range: [1, 9]}]
find: [min M(B)]
answers:
  min M(B): -50
