title: Tall narrow frame
joints: {A: [0,0], B: [0,12], C: [1.5,12], D: [1.5,0]}
members: [A-B-C-D]
supports: {A: pin, D: roller}
loads: [{distributed: [3,0], over: AB, direction: right}, {force: 40, at: BC@0.75}]
