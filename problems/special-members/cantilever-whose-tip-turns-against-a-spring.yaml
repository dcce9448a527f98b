title: Cantilever whose tip turns against a spring
beam: {A: 0, B: 4}
supports: {A: fixed, B: {type: spring, k: 5000 kNm/rad}}
properties: {all: {EI: 10000}}
loads: [{force: 10, at: B}]
find: [Ry(A), Rm(A), Rm(B)]
answers:
  Ry(A): 10
  Rm(A): 26.6666667
  Rm(B): 13.3333333
