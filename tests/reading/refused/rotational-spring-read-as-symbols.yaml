beam: {A: 0, B: 4}
supports: {A: fixed, B: {type: spring, k: 5000 kNm/rad}}
loads: [{force: 10, at: B}]
refused: ["rotational spring"]
