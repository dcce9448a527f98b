# Budget: 2 pages, 13 lines
title: Two loads by superposition
beam: {A: 0, C: 2, B: 6}
supports: {A: pin, B: roller}
loads: [{distributed: 3, over: AB}, {force: 9, at: C}]
find: [diagrams by superposition, max M]
