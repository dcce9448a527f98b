# Influence lines and moving loads. Solve it with: stepsolve solve moving.yaml -o moving.html
title: A truck on a simple span
units: kN, m

beam: {A: 0, C: 6, B: 20}
supports: {A: pin, B: roller}
# deck: [A, C, B]                # the joints that loads travel through; a truss or a frame needs it
# floor_beams: true              # loads reach the girder only at those joints

moving:                          # each entry is placed for the worst effect on its own
  - {train: [35, 145, 145], spacing: [4.3, 4.3]}   # left to right; add `reversible: true` to try both ways
  # - {force: 100}
  # - {distributed: 9}           # covers any parts of the deck; with `length: 5`, it is in one piece

# loads: [{distributed: 12}]     # fixed loads are added to every result

find:
  - influence M(C)               # or `influence V(C) by muller-breslau`, `influence Ry(A) at 5`
  - max M(C)                     # the worst at one place
  - max V(C)
  - max M                        # the worst anywhere
  # - envelope V
