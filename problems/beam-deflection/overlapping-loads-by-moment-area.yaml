title: Overlapping loads by moment area
beam: {A: 0, B: 9}
supports: {A: pin, B: roller}
loads:
- {distributed: 15, from: 1.0, to: 5.0}
- distributed: [8, 18]
  from: 0.5
  to: 7.0
- {force: 52, at: 0.75, direction: up}
- {distributed: 14, from: 1.0, to: 2.0}
properties:
  all: {EI: '20000'}
  AB: {EI: '40000'}
method: moment-area
find: [dy(3.4), rot(3.4)]
answers:
  dy(3.4): -0.0384130709
  rot(3.4): -0.00512799874
