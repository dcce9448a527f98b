# An arch. Solve it with: stepsolve solve arch.yaml -o arch.html
title: Three-hinged parabolic arch
units: kN, m

# It is pinned at A and B, with its crown at C. The shape may be parabola, circle or semicircle.
arch: {span: 40, rise: 8, shape: parabola}   # rise: [4, 9] is the crown's height over each springing
hinges: [C]                                  # leave this out for a two-hinged arch

# For a tied arch:
# supports: {A: pin, B: roller}
# bars: [AB]

loads:
  - {distributed: 20, over: AC}              # per metre of span
  - {force: 100, at: 30}                     # a place is its x

find:
  - reactions
  - H                                        # the horizontal thrust
  - M(10)
  - N(10)                                    # the normal thrust
  - V(10)                                    # the radial shear
  # - max M
  # - min M
  # - funicular
