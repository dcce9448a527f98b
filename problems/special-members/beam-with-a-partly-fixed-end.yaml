title: Beam with a partly fixed end
beam: {A: 0, B: 6}
supports: {A: {type: pin, k_rot: 6000}, B: roller}
properties: {all: {EI: 12000}}
loads: [{distributed: 10}]
find: [Rm(A), Ry(B)]
answers:
  Rm(A): 22.5
  Ry(B): 26.25
