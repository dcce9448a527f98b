title: Impact factor of a highway bridge
units: k, ft
impact: {span: 100}
find: [impact factor]
answers:
  impact factor: 2/9
