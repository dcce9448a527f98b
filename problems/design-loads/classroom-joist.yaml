title: Joist under a classroom floor
units: lb, ft
floor:
  dead: {material: lightweight concrete fill, thickness: 4 in}
  live: classroom
framing: {span: 15, spacing: 2.5}
find: [floor load, line load, reactions]
answers:
  floor load: 72
  line load: 180
  Ry(A): 1350
  Ry(B): 1350
