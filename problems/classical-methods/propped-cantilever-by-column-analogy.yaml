title: Propped cantilever by the column analogy
beam: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads:
  - {force: P, at: L/2}
method: column-analogy
find: [M(A), Ry(B)]
# Standard results.
answers: {M(A): -3*P*L/16, Ry(B): 5*P/16}
