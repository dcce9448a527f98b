title: Edge beam of a two-way panel
floor: 2 kN/m^2
framing: {span: 5, spacing: 4, edge: true}
find: [line load, reactions, diagrams]
answers:
  line load: 4
  Ry(A): 6
  Ry(B): 6
