title: Wind on an enclosed gabled building
units: lb, ft
wind: {speed: 105 mi/h, along: 150, across: 150, eaves: 25, pitch: 10}
find: [wind pressures]
answers:
  mean roof height: 31.6123
  velocity pressure: 27.9326
  min wind pressure(windward wall@15): 11.2856
  max wind pressure(windward wall@15): 21.3413
  min wind pressure(leeward wall): -16.8992
  max wind pressure(leeward wall): -6.84348
  min wind pressure(side walls): -21.6477
  max wind pressure(side walls): -11.5920
  min wind pressure(windward roof): -21.6477
  max wind pressure(windward roof): -11.5920
  min wind pressure(leeward roof): -12.1507
  max wind pressure(leeward roof): -2.09494
