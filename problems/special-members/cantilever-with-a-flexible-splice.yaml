title: Cantilever with a flexible splice
beam: {A: 0, B: 2, C: 4}
supports: {A: fixed}
hinges: [{at: B, k_rot: 4000}]
properties: {all: {EI: 8000}}
loads: [{force: 10, at: C}]
find: [dy(C)]
answers:
  dy(C): -0.0366666667
