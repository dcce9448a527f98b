# A beam. Solve it with: stepsolve solve beam.yaml -o beam.html
title: Overhanging beam
units: kN, m                     # of bare numbers and of answers; or `kip, ft`, `N, mm`, ...

beam: {A: 0, B: 6, C: 8}         # each joint and its x; symbols work too: {A: 0, B: L}
supports: {A: pin, B: roller}    # pin, roller or fixed
# hinges: [B]

loads:                           # forces act down unless they have a `direction`
  - {distributed: 10, over: AB}  # [0, 10] rises linearly; `from: 2, to: 5` covers a part
  - {force: 20, at: C}           # at a joint, or at an x such as 2.5
  # - {moment: 15, at: 3, direction: cw}

find:
  - reactions
  - diagrams                     # or `diagrams by areas`
  - max M
  # - M(2.5)
  # - dy(C) by moment-area
