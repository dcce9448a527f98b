# Budget: 3 pages, 24 lines
beam: {A: 0, C: 40, B: 80}
supports: {A: pin, B: roller}
hinges: [C]
suspension: {sag: 8, dead: 12}
anchor: {over: saddle, angle: 35, height: 14}
moving: [{distributed: 20}]
find: [max M(20), min M(20), max V(20), max T, max V(tower)]
