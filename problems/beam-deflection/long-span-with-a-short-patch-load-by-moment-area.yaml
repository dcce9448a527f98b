title: Long span with a short patch load by moment area
beam: {A: 0, B: 15}
supports: {B: pin, A: roller}
loads:
- {force: 47, at: 9.25}
- {distributed: 11, from: 8.0, to: 8.5}
properties:
  all: {EI: '20000'}
  AB: {EI: '20000'}
method: moment-area
find: [dy(14.4), rot(14.4)]
answers:
  dy(14.4): -0.0225219371
  rot(14.4): 0.0373445118
