title: Twelve loads
beam: {Left: 0, Right: 13}
supports: {Left: pin, Right: roller}
loads: [{force: 11, at: 1},{force: 12.5, at: 2},{force: 130, at: 3},{force: 14, at: 4},{force: 15, at: 4.2},{force: 16, at: 6},{force: 17, at: 7, direction: up},{force: 18, at: 8},{force: 19, at: 9},{force: 20, at: 10},{force: 21, at: 11},{force: 22, at: 12.8}]
