# Slopes and deflections. Solve it with: stepsolve solve deflection.yaml -o deflection.html
title: Deflection of an overhanging beam
units: kN, m

beam: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}

properties:                          # leave this out for answers over EI
  all: {E: 200 GPa, I: 60e6 mm^4}    # or, in place of I: rectangle: [150 mm, 400 mm], circle or tube
  # AB: {I: 2I}                      # a stiffer stretch

loads:
  - {distributed: 10, over: AB}
  - {force: 15, at: C}
  # - {settlement: 5 mm, at: B}

find:
  - dy(C)                            # up is positive
  - rot(A)                           # add "in degrees" if you like
  - min dy                           # the greatest sag
  # - elastic curve

# Or double-integration, moment-area, conjugate-beam, standard-cases, unit-load or castigliano.
# Leave it out to have one chosen.
method: macaulay
