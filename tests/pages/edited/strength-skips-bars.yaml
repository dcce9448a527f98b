title: Wall crane
joints: {A: [0,0], B: [0,2], C: [2,2], D: [4,2], E: [2,1]}
bars: [BC, CD, DE, EA, CE, BE]
supports: {A: pin, B: pin}
loads: [{force: W, at: D}, {force: 5, at: C}]
properties: {all: {E: 200 GPa, tube: [60 mm, 4 mm]}}
limits: {stress: 150 MPa, buckling: 2}
find: [allowable W]
