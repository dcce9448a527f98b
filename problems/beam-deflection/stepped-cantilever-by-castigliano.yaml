title: Stepped cantilever by Castigliano
beam: {A: 0, B: 1, C: 4, D: 15}
supports: {A: fixed}
loads:
- {distributed: 7, from: 6.5, to: 10.5}
- {force: 16, at: 6.75}
properties:
  all: {EI: '20000'}
  AB: {EI: '40000'}
method: castigliano
find: [dy(13.4), rot(13.4)]
answers:
  dy(13.4): -0.637609583
  rot(13.4): -0.0616333333
