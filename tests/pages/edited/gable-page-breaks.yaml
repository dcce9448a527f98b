title: Tied gable frame
joints: {A: [0,0], B: [0,4], C: [6,6.5], D: [12,4], E: [12,0]}
members: [A-B-C-D-E]
bars: [BD]
hinges: [C]
supports: {A: pin, E: roller}
loads:
  - {distributed: 8, over: [BC, CD], per: projection}
  - {force: 12, at: B, direction: right}
find: [reactions, N(BD), diagrams, max abs M]
