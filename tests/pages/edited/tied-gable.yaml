# Budget: 3 pages, 18 lines
title: Tied gable
joints: {A: [0,0], B: [0,3], C: [4,6], D: [8,3], E: [8,0]}
members: [A-B-C-D-E]
bars: [BD]
hinges: [C]
supports: {A: pin, E: roller}
loads: [{distributed: 6, over: [BC, CD], per: projection}, {force: 8, at: B, direction: right}]
find: [diagrams]
