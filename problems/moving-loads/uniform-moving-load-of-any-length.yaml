title: Uniform moving load of any length
beam: {A: 0, B: 15}
supports: {A: pin, B: roller}
moving:
- {distributed: 7}
find: [max V(11.5), max M(11.5), min V(11.5), min M(11.5), influence M(11.5) at 0.75]
answers:
  max V(11.5): 2.85833333
  max M(11.5): 140.875
  min V(11.5): -30.8583333
  min M(11.5): 0
  influence M(11.5) at 0.75: 0.175
