# From a floor to the loads on one of its beams. Solve it with: stepsolve solve floor.yaml -o floor.html
title: Beam under an office floor
units: kN, m                     # `lb, ft` or `kip, ft` reads the US columns of the tables

floor:
  dead:                          # layers add
    - {material: reinforced stone concrete, thickness: 120 mm}
    - suspended plaster ceiling
    - {name: services, weight: 0.25 kPa}
  live: office                   # a use from the table, or a pressure

framing:
  span: 6
  spacing: 4                     # to the next beam on each side; [4, 3] if they differ
  # edge: true                   # floor on one side only
  # joists: 2                    # makes it a girder, with joists at this spacing
# column: {grid: [6, 4], floors: 3}   # in place of `framing`; then ask for `column load`

# combinations: strength         # or `allowable stress`, or [1.4D, 1.2D + 1.6L]

find:
  - floor load
  - line load
  - reactions
  # - diagrams
