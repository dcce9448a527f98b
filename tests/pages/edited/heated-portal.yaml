# Budget: 2 pages, 18 lines
joints: {A: [0,0], B: [0,4], C: [6,4], D: [6,0]}
members: [A-B-C-D]
supports: {A: fixed, D: fixed}
properties: {all: {EI: 20000, alpha: 12e-6}}
loads: [{temperature: 40, over: BC}]
find: [reactions]
