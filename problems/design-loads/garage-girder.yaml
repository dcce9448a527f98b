title: Girder under a garage floor
units: lb, ft
floor:
  dead: {material: reinforced stone concrete, thickness: 5 in}
  live: car garage
framing: {span: 30, spacing: 15}
find: [floor load, line load]
answers:
  floor load: 112.5
  line load: 1687.5
