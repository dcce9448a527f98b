# A triangular load of peak w has the area wL/2, and its centroid is L/3 from the wall.
title: Cantilever with a parabolic shear diagram, in symbols
beam: {A: 0, B: L}
supports: {A: fixed}
diagram:
  - {V: [wL/2, 0], shape: parabola, vertex: B}
find: [loads, reactions, diagrams]
answers:
  w(A+): w
  Rm(A): w*L**2/6
