title: Inner column under an office floor and a roof
units: k, ft
roof: {live: 20 psf}
floor: {live: office}
column: {grid: 22}
find: [reduced live load, column load]
answers:
  reduced live load: 0.0295455
  column load: 23.98
