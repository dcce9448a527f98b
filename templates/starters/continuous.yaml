# A continuous beam. Solve it with: stepsolve solve continuous.yaml -o continuous.html
title: Continuous beam
units: kN, m

beam: {A: 0, B: 6, C: 10, D: 12}     # joints along the beam; CD overhangs
supports: {A: fixed, B: roller, C: roller}
properties:
  all: {EI: 40000}                   # only settlements, springs and deflections need its value
  AB: {EI: 2EI}                      # twice that

loads:
  - {distributed: 12, over: AB}
  - {force: 40, at: 8}
  - {force: 10, at: D}
  # - {settlement: 5 mm, at: B}

method: three-moment                 # or slope-deflection, moment-distribution, stiffness, consistent-deformation
# redundants: [Ry(B), Ry(C)]         # your own choice, for consistent-deformation

find:
  - reactions
  - diagrams
  - max M
