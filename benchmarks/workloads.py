"""The problems that the benchmarks time."""

import compileall
from pathlib import Path

import stepsolve


def compile_package():
    """Write bytecode, as installing does, so that an editable checkout is timed like the installed SymPy."""
    compileall.compile_dir(Path(stepsolve.__file__).parent, quiet=1)


def simple_beam():
    return {
        "beam": {"A": 0, "C": 3, "B": 8},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"distributed": 10}, {"force": 20, "at": "C"}],
        "find": ["reactions", "diagrams", "dy(C)"],
    }


def spans(count):
    return {
        "beam": {f"S{index}": f"{index}*L" for index in range(count + 1)},
        "supports": {f"S{index}": "roller" if index else "pin" for index in range(count + 1)},
        "loads": [{"distributed": "w"}],
        "find": ["reactions", "diagrams"],
    }


def point_loads(count):
    return {
        "beam": {"A": 0, "B": count + 1},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"force": 5 + index % 7, "at": index + 1} for index in range(count)],
        "find": ["reactions", "diagrams", "max M"],
    }


def pratt_parts(panels):
    """Joints, in panels across and heights up, and bars."""
    joints = {f"L{n}": (n, 0) for n in range(panels + 1)} | {f"U{n}": (n, 1) for n in range(1, panels)}
    bars = [("L0", "U1"), (f"U{panels - 1}", f"L{panels}")]
    bars += [(f"L{n}", f"L{n + 1}") for n in range(panels)] + [(f"U{n}", f"L{n}") for n in range(1, panels)]
    for n in range(1, panels - 1):
        bars += [(f"U{n}", f"U{n + 1}"), (f"U{n}", f"L{n + 1}") if n < panels / 2 else (f"L{n}", f"U{n + 1}")]
    return joints, bars


def pratt(panels, width=3, height=3, load=10):
    joints, bars = pratt_parts(panels)
    return {
        "joints": {name: [f"{x}*{width}", f"{y}*{height}"] for name, (x, y) in joints.items()},
        "bars": ["-".join(ends) for ends in bars],
        "supports": {"L0": "pin", f"L{panels}": "roller"},
        "loads": [{"force": load, "at": f"L{n}"} for n in range(1, panels)],
        "find": ["forces"],
    }
