beam: {O: 0, A: 2, B: 8, C: 12, D: 17}
supports: {A: pin, B: roller, C: roller, D: fixed}
properties: {BC: {I: 2I}}
find: [influence M(5), influence Ry(B), influence V(1)]
