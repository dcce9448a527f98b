title: Bar released about its pin
beam: {A: 0, B: L}
supports: {A: pin}
loads: [{weight: w, over: AB}]
acceleration: free
find: [Ry(A), max M]
answers:
  Ry(A): w*L/4
  max M: w*L**2/27
