# Budget: 2 pages, 8 lines
title: Suspended span with a load on a hinge
beam: {A: 0, B: 4, C: 5, D: 9, E: 10, F: 14}
supports: {A: pin, B: roller, E: roller, F: roller}
hinges: [C, D]
loads: [{distributed: 5, over: CD}, {force: 8, at: C}]
find: [reactions]
