title: Base shear of a three-storey building
seismic: {weight: [3000, 3000, 2000], SDS: 0.9, R: 6, importance: 1.25}
find: [seismic coefficient, base shear]
answers:
  seismic coefficient: 0.1875
  base shear: 1500
