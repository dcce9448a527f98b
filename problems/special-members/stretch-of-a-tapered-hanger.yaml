title: Stretch of a tapered hanger
joints: {A: [0, L], B: [0, 0]}
bars: [AB]
supports: {A: pin, B: {type: roller, normal: right}}
properties: {BA: {A: A0 (1 + x/L)}}
loads: [{force: P, at: B}]
find: [elongation(AB)]
answers:
  elongation(AB): P*L*log(2)/(E*A0)
