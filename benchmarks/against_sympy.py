"""Times whole processes: stepsolve writing a full HTML solution, in turn with SymPy giving answers only.

python benchmarks/against_sympy.py [RUNS]
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workloads import compile_package, pratt, pratt_parts, simple_beam, spans

BEAM = "from sympy import symbols\nfrom sympy.physics.continuum_mechanics.beam import Beam\n"
SIMPLE = (
    BEAM
    + """
E, I, R1, R2 = symbols("E I R1 R2")
beam = Beam(8, E, I)
for load in [(R1, 0, -1), (R2, 8, -1), (10, 0, 0), (20, 3, -1)]:
    beam.apply_load(*load)
beam.bc_deflection = [(0, 0), (8, 0)]
beam.solve_for_reaction_loads(R1, R2)
print(beam.reaction_loads, beam.shear_force(), beam.bending_moment(), beam.deflection().subs(beam.variable, 3))
"""
)
SPANS = (
    BEAM
    + """
E, I, L, w = symbols("E I L w", positive=True)
reactions = symbols("R0:21")
beam = Beam(20 * L, E, I)
for index, reaction in enumerate(reactions):
    beam.apply_load(reaction, index * L, -1)
beam.apply_load(w, 0, 0)
beam.bc_deflection = [(index * L, 0) for index in range(21)]
beam.solve_for_reaction_loads(*reactions)
print(beam.reaction_loads, beam.shear_force(), beam.bending_moment())
"""
)


def peer_truss(panels, width, height, load):
    joints, bars = pratt_parts(panels)
    lines = [
        "from sympy import symbols",
        "from sympy.physics.continuum_mechanics.truss import Truss",
        'a, h, P = symbols("a h P", positive=True)',
        "truss = Truss()",
        *(f"truss.add_node(({name!r}, {x} * {width}, {y} * {height}))" for name, (x, y) in joints.items()),
        *(f"truss.add_member(({first + second!r}, {first!r}, {second!r}))" for first, second in bars),
        f"truss.apply_support(('L0', 'pinned'), ('L{panels}', 'roller'))",
        *(f"truss.apply_load(('L{index}', {load}, 270))" for index in range(1, panels)),
        "truss.solve()",
        "print(truss.internal_forces)",
    ]
    return "\n".join(lines)


WORK = {
    "Simple beam": (simple_beam(), SIMPLE),
    "20 equal spans in symbols": (spans(20), SPANS),
    "Pratt truss, 20 square panels": (pratt(20, 3, 3, 10), peer_truss(20, 3, 3, 10)),
    "Pratt truss, 6 panels in symbols": (pratt(6, "a", "h", "P"), peer_truss(6, "a", "h", "P")),
}


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main(runs):
    compile_package()
    print("| Work | stepsolve | SymPy | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.json")
        for name, (problem, script) in WORK.items():
            path.write_text(json.dumps(problem))
            command = ("-m", "stepsolve", "solve", path, "-o", path.with_suffix(".html"))
            pairs = [(seconds(*command), seconds("-c", script)) for _ in range(runs + 1)][1:]
            ours, theirs = map(statistics.median, zip(*pairs, strict=True))
            print(f"| {name} | {ours:.2f} s | {theirs:.2f} s | {ours / theirs:.2f} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 5)
