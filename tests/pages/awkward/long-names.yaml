title: Long names
joints: {Foundation: [0, 0], Knee: [0, 9], Ridge: [1, 9.5], Eaves: [2, 9], Pad: [2, 0]}
members: [Foundation-Knee-Ridge-Eaves-Pad]
supports: {Foundation: pin, Pad: pin}
hinges: [Ridge]
loads: [{distributed: 1.5, over: Foundation-Knee, direction: right}, {force: 12, at: Ridge-Eaves@0.5}]
