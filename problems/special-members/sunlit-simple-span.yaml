title: Sunlit simple span
beam: {A: 0, C: 4, B: 8}
supports: {A: pin, B: roller}
properties: {all: {alpha: 12e-6, depth: 400 mm}}
loads: [{temperature: {top: 35, bottom: 10}}]
find: [dy(C)]
answers:
  dy(C): 0.006
