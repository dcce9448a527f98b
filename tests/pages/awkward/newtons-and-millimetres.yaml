title: Small cantilever in newtons and millimetres
units: N, mm
beam: {A: 0, B: 250, C: 900}
supports: {A: fixed}
loads: [{force: 12500, at: C}, {distributed: 3.5, over: AB}]
properties: {all: {E: 70 GPa, I: 2.5e6}}
find: [reactions, diagrams, dy(C)]
