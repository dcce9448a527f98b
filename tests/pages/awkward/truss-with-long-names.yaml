title: Truss with long names
joints: {Heel: [0, 0], Centre: [5, 0], Toe: [10, 0], Apex: [5, 1.5]}
bars: [Heel-Centre-Toe-Apex-Heel, Centre-Apex]
supports: {Heel: pin, Toe: roller}
loads: [{force: 7, at: Centre}, {force: 2, at: Apex, direction: right}]
