title: Sloping force and a couple by conjugate beam
beam: {A: 0, B: 2, C: 15}
supports: {A: pin, C: roller}
loads:
- {force: 21, at: 0.75, direction: 240}
- {moment: 53, at: 6.25, direction: ccw}
properties:
  all: {EI: '20000'}
  AB: {EI: '20000'}
method: conjugate-beam
find: [dy(8.4), rot(8.4)]
answers:
  dy(8.4): 0.00344018205
  rot(8.4): 0.00138378913
