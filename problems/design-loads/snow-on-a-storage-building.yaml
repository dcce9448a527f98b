title: Snow on an unheated storage building
units: lb, ft
snow: {ground: 15 psf, exposure: exposed, thermal: unheated, importance: storage}
find: [calculated snow load, snow load]
answers:
  calculated snow load: 8.064
  snow load: 12
