# Budget: 3 pages, 18 lines
title: Box culvert
joints: {A: [0,0], B: [0,3], C: [4,3], D: [4,0]}
members: [A-B-C-D-A]
supports: {A: pin, D: roller}
loads: [{distributed: 20, over: BC}, {distributed: 20, over: DA, direction: up}]
