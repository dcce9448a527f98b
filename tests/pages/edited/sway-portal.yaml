# Budget: 4 pages, 28 lines
title: Sway portal
joints: {A: [0,0], B: [0,4], C: [6,4], D: [6,0]}
members: [A-B-C-D]
supports: {A: fixed, D: pin}
properties: {BC: {I: 2I}}
loads:
  - {force: 20, at: B, direction: right}
  - {distributed: 12, over: BC}
method: moment-distribution
