# A cable. Solve it with: stepsolve solve cable.yaml -o cable.html
title: Cable with two weights
units: kN, m

# The ends are the supports, and y points up. A lone x means that the height is unknown.
cable: {A: [0, 0], B: 3, C: [7, -2.5], D: [10, 1]}

# One fact fixes the shape: here, the height of C. Or give C its x alone, and one of these:
# cable_shape: {sag: 2.5}            # the lowest point's depth below A
# cable_shape: {length: 12}
# cable_shape: {max_tension: 40}
# cable_shape: {H: 25}               # the horizontal pull

loads:
  - {force: 12, at: B}
  - {force: 18, at: C}
  # - {distributed: 2}               # per metre of span; alone and with `per: length`, a catenary

# anchor: {at: A, over: pulley, angle: 30, height: 8}   # a tower and backstay; or over: saddle

find:
  - reactions
  - T                                # the tension in each segment
  - y(B)
  - length
