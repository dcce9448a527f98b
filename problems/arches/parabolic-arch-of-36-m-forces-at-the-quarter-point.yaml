# Data from Bhavikatti, Structural Analysis I, exercise 7.2
title: Parabolic arch of 36 m, forces at the quarter point
units: kN, m
joints: {A: [0, 0], C: [18, 6], B: [36, 0]}
arch: {through: [A, C, B], shape: parabola}
hinges: [C]
supports: {A: pin, B: pin}
loads:
  - {distributed: 30, over: AC}
  - {force: 60, at: 27}
find: [M(9), N(9), V(9)]
answers:
  M(9): 540
  N(9): -474.341649
  V(9): 0
