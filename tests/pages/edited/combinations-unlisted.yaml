beam: {A: 0, B: 6}
supports: {A: pin, B: roller}
loads: [{distributed: 4, case: dead}, {distributed: 3, case: live}, {distributed: 2, case: snow}]
combinations: strength
find: [max Ry(A), min Ry(A)]
