title: Triangular load by areas
beam: {A: 0, B: 6}
supports: {A: pin, B: roller}
loads: [{distributed: [0, 12], from: A, to: B}]
find: [diagrams by areas]
