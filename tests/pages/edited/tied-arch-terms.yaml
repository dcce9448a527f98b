arch: {span: 36, rise: 6, shape: parabola}
supports: {A: pin, B: roller}
bars: [AB]
properties: {all: {E: 200 GPa, I: 4e9 mm^4, secant: true}, AB: {A: 3000 mm^2}}
loads: [{force: 120, at: 9}]
find: [H]
