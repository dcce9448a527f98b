title: Sine load & 50% <b>more</b> \input{secret} $x_1$ ~^ Übung “θ”
beam: {A: 0, B: L}
supports: {A: pin, B: roller}
loads: [{distributed: w0 sin(pi x/L)}]
find: [reactions, diagrams, max M]
