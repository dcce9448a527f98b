title: Cantilever that tapers to its tip
beam: {A: 0, B: L}
supports: {B: fixed}
properties: {all: {I: I0 x/L}}
loads: [{force: P, at: A}]
find: [dy(A)]
answers:
  dy(A): -P*L**3/(2*E*I0)
