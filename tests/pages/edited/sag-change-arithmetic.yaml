cable: {A: [0, 0], B: [60, 0]}
cable_shape: {sag: 5}
properties: {all: {alpha: 12e-6}}
loads: [{distributed: 12}, {temperature: 30}]
find: [sag change]
