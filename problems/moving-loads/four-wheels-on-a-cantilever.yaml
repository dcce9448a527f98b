title: Four wheels on a cantilever
beam: {A: 0, B: 18}
supports: {A: fixed}
moving:
- train: [43, 70, 42, 83]
  spacing: [1.41, 2.11, 3.51]
find: [max V(7.5), max M(7.5), min V(7.5), min M(7.5), influence M(7.5) at 0.75]
answers:
  max V(7.5): 238
  max M(7.5): 0
  min V(7.5): 0
  min M(7.5): -1655.89
  influence M(7.5) at 0.75: 0
