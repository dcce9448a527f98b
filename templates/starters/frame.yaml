# A frame. Solve it with: stepsolve solve frame.yaml -o frame.html
title: Three-hinged portal frame
units: kN, m

joints: {A: [0, 0], B: [0, 4], C: [3, 4], D: [6, 4], E: [6, 0]}   # x to the right, y up
members: [A-B-C-D-E]             # rigidly joined where they meet; add `bars` for ties and links
supports: {A: pin, E: pin}
hinges: [C]

loads:
  - {distributed: 8, over: BD}
  - {force: 12, at: B, direction: right}
  # - {force: 5, at: AB@2, direction: 30}   # 2 m along AB, at 30 degrees to the x axis

find:
  - reactions
  - pin forces
  - diagrams
