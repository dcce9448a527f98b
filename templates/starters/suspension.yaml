# A suspension bridge. Solve it with: stepsolve solve suspension.yaml -o suspension.html
title: Suspension bridge with a three-hinged girder
units: kN, m

beam: {A: 0, C: 50, B: 100}          # the stiffening girder
supports: {A: pin, B: roller}
hinges: [C]                          # leave this out for a two-hinged girder
suspension: {sag: 10, dead: 8}       # the cable alone carries the dead load

loads:
  - {force: 200, at: 25}
  - {distributed: 12, over: CB}

# anchor: {at: A, over: saddle, angle: 45}   # then ask for T(anchor) and V(tower)

find:
  - hanger load
  - H                                # the cable's horizontal pull
  - max T
  - diagrams                         # the girder's shear and moment
