# Load cases, on any structure. Solve it with: stepsolve solve combinations.yaml -o combinations.html
title: Roof beam under dead load, snow and uplift
units: kN, m

beam: {A: 0, B: 8}
supports: {A: pin, B: roller}

loads:                           # dead, live, snow, wind, earthquake, or a name of your own
  - {distributed: 3, case: dead}
  - {distributed: 4, case: snow}
  - {distributed: 5, direction: up, case: wind}

combinations: strength           # or `allowable stress`, or [1.4D, 1.2D + 1.6S, 0.9D ± W]

find:                            # each is answered under the combination that governs it
  - max Ry(A)
  - min Ry(A)
  - M(4)
