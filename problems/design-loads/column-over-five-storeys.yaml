title: Factored load in a column of five storeys
roof: {dead: 3 kPa}
snow: {ground: 1.5 kPa}
floor:
  dead: [{material: reinforced stone concrete, thickness: 150 mm}, suspended plaster ceiling]
  live: office
column: {grid: [6, 7.5], floors: 4}
combinations: strength
find: [column load]
answers:
  column load: 1344.466
