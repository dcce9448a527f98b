title: One very short span
beam: {A: 0, B: 18, C: 18.4, D: 30}
supports: {A: pin, B: roller, C: roller, D: fixed}
loads: [{distributed: 6}, {force: 80, at: 0.2}]
method: moment-distribution
find: [reactions, diagrams]
