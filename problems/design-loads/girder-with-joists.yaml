title: Girder loaded by joists and by a two-way slab
floor:
  dead:
    - {material: reinforced stone concrete, thickness: 125 mm}
    - suspended plaster ceiling
    - {name: services, weight: 0.17 kPa}
  live: office
framing: {span: 9, spacing: 5, joists: 3}
find: [joist load, reactions, max M]
answers:
  joist load: 63
  Ry(A): 103.5
  max M: 283.5
