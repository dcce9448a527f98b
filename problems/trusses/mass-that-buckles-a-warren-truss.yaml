# U1U2 carries 4W/3. Its Euler load is π²(200 GPa)(277 264 mm⁴)/(4 m)², and half of that is allowed.
title: Mass that buckles a Warren truss
truss: {type: warren, span: 12, height: 2, panels: 3}
loads:
  - {force: W, at: L1}
properties: {all: {E: 200 GPa, tube: [60 mm, 4 mm]}}
limits: {tension: 150 MPa, compression: 100 MPa, buckling: 2}
find: [allowable W, allowable W in kg]
answers:
  allowable W: 12.8273
  allowable W in kg: 1308.02
