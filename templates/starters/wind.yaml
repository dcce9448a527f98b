# Wind, snow and earthquake on a building. Solve it with: stepsolve solve wind.yaml -o wind.html
title: Wind on a gabled shed
units: kN, m

wind:                            # enclosed, in open terrain, blowing at right angles to the ridge
  speed: 40 m/s                  # or mi/h, km/h, ft/s
  along: 24                      # the building's size along the wind
  across: 36
  eaves: 6
  pitch: 10                      # degrees; any other needs `Cp` for both slopes of the roof
  # Kd: 0.85

# snow: {ground: 1.2 kPa, exposure: exposed, thermal: unheated, importance: storage}
# seismic: {weight: 2000, SDS: 0.8, R: 3.5}

find:
  - wind pressures
  # - max wind pressure(windward wall@5)
  # - snow load
  # - base shear
