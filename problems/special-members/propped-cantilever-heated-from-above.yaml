title: Propped cantilever heated from above
beam: {A: 0, B: 5}
supports: {A: fixed, B: roller}
properties: {all: {EI: 9000, alpha: 12e-6, depth: 0.3}}
loads: [{temperature: {top: 30, bottom: 0}, over: AB}]
find: [Ry(B), Rm(A)]
answers:
  Ry(B): 3.24
  Rm(A): -16.2
