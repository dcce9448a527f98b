# Budget: 4 pages, 28 lines
joints: {A: [0,0], B: [0,3], C: [4,3], D: [4,0]}
members: [A-B-C-D-A]
supports: {A: pin, D: roller}
loads: [{distributed: 20, over: BC}]
find: [M(A), M(D), M(B)]
method: consistent-deformation
