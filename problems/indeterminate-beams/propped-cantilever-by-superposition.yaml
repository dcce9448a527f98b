title: Propped cantilever by superposition
beam: {A: 0, B: 6}
supports: {A: fixed, B: roller}
loads:
  - {distributed: 10}
method: superposition
find: [reactions, diagrams, M(A)]
# The standard results 3wL/8 and wL²/8.
answers: {Ry(B): 22.5, M(A): -45}
