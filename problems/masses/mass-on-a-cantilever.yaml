title: Mass on a cantilever
beam: {A: 0, B: 4}
supports: {A: fixed}
loads: [{mass: 200 kg, at: B}]
find: [Ry(A)]
answers:
  Ry(A): 1.962
