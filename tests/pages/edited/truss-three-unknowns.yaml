# Budget: 2 pages, 9 lines
title: King post
joints: {A: [0,0], D: [3,0], C: [6,0], B: [3,2]}
bars: [A-B-C-D-A, BD]
supports: {A: pin, C: roller}
loads: [{force: 8, at: D}]
