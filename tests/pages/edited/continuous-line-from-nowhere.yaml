# Budget: 3 pages, 22 lines
beam: {A: 0, B: 6, C: 12}
supports: {A: pin, B: roller, C: roller}
find: [influence Ry(B), influence M(B)]
