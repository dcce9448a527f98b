title: Reduced live load of an office floor
units: lb, ft
floor: {live: office}
column: {grid: 22}
find: [tributary area, reduced live load]
answers:
  tributary area: 484
  reduced live load: 29.5455
