title: Overlapping loads on a hinged beam
units: kip, ft
beam: {A: 0, B: 4, C: 20, D: 24, E: 40, F: 41}
supports: {B: pin, C: roller, E: roller}
hinges: [D]
loads: [{distributed: 1.2, from: 0, to: 10}, {distributed: [2, 0.5], from: 12, to: 20}, {distributed: 0.8, over: [CD, DE]}, {distributed: [0, 3], from: 30, to: 41}, {force: 5, at: F, direction: 300}]
find: [reactions, diagrams, max abs M, zeros of M]
