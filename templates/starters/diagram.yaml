# Loads from a diagram. Solve it with: stepsolve solve diagram.yaml -o diagram.html
title: Loads from a moment diagram
units: kN, m

beam: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}

# One entry for each line or curve, all of M or all of V. A jump is two neighbours that do not meet.
diagram:
  - {M: [0, 25, -40], over: AB, shape: parabola}   # the ends and the middle; or the ends with `peak: 27`
  - {M: [-40, 0], over: BC}                        # straight; one value would be level

find:
  - loads
  - reactions
  - diagrams                         # draws the other one
