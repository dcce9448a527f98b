# Budget: 2 pages, 13 lines
wind: {speed: 45 m/s, along: 18, across: 12, eaves: 7, pitch: 10}
find: [wind pressures]
