title: Shear and moment by integration
beam: {A: 0, B: 9}
supports: {A: pin, B: roller}
loads:
  - {distributed: [0, 12]}
method: integration
find: [diagrams, max M, x of max M]
# The standard result: wL²/(9√3) at L/√3.
answers: {max M: 62.353829, x of max M: 5.1961524}
