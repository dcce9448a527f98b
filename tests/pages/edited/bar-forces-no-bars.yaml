# Budget: 3 pages, 14 lines
title: Three-hinged portal
joints: {A: [0,0], B: [0,3], C: [2,3], D: [4,3], E: [4,0]}
members: [A-B-C-D-E]
hinges: [C]
supports: {A: pin, E: pin}
loads: [{force: 6, at: B, direction: right}]
