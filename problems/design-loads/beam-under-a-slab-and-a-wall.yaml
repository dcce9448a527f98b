title: Floor beam under a slab and a wall
units: lb, ft
floor:
  dead: [{material: lightweight concrete fill, thickness: 4 in}, plaster on concrete]
wall:
  height: 8
  dead: {material: lightweight solid masonry, thickness: 12 in}
beam: {A: 0, B: 20}
supports: {A: pin, B: roller}
loads:
  - {pressure: floor, width: 6}
  - {weight: wall}
find: [line load, max M]
answers:
  line load: 1062
  max M: 53100
