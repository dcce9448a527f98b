# Budget: 3 pages, 20 lines
joints: {A: [0,-R], B: [R,0], C: [0,R], D: [-R,0]}
members: [AB, BC, CD, DA]
arcs: {AB: {centre: [0,0], turn: ccw}, BC: {centre: [0,0], turn: ccw}, CD: {centre: [0,0], turn: ccw}, DA: {centre: [0,0], turn: ccw}}
supports: {A: pin, C: {type: roller, normal: right}}
loads: [{force: P, at: C}]
find: [M(C), M(B), dy(C)]
