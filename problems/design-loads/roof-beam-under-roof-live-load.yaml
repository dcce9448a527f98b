# Worked by hand: w = 1.2(3) + 1.6(3) = 8.4 kN/m, and M = 8.4(64)/8.
title: Roof beam under roof live load
roof: {dead: 1 kPa, live: 1 kPa}
framing: {span: 8, spacing: 3}
combinations: strength
find: [line load, max M]
answers:
  line load: 8.4
  max M: 67.2
