"""A drawing as Typst. `figures.typ.j2` defines the functions that it calls."""

from __future__ import annotations

import cmath
import math

from stepsolve.drawing.primitives import PENS, Arc, Drawing, Path, Words, number
from stepsolve.drawing.svg import shaft_and_head
from stepsolve.typeset.setter import Setter
from stepsolve.typeset.typst import prose

_ARC_STEP = math.radians(7.5)


def typst(drawing: Drawing, setter: Setter) -> str:
    def xy(point: complex) -> str:
        return f"({point.real:.2f},{drawing.size.imag - point.imag:.2f})"

    def outline(item: Path | Arc) -> str:
        if isinstance(item, Path):
            return f"{str(item.closed).lower()},{','.join(map(xy, item.points))}"
        steps = math.ceil(abs(item.sweep) / _ARC_STEP) or 1
        return outline(Path(tuple(item.at(n / steps) for n in range(steps + 1)), item.pen, item.is_circle))

    parts = []
    for item in drawing.primitives:
        if isinstance(item, Words):
            turn = number(-math.degrees(cmath.phase(item.along)))
            parts.append(f'words("{item.ink}",{xy(item.centre)},{turn}deg)[{prose(item.text, setter)}]')
        elif item.has_head:
            shaft, head = shaft_and_head(item)
            parts += (f'line-in("{item.pen}",{outline(shaft)})', f'head("{PENS[item.pen].ink}",{outline(head)})')
        else:
            parts.append(f'line-in("{item.pen}",{outline(item)})')
    return f"drawing({number(drawing.size.real)},{number(drawing.size.imag)},{','.join(parts)})"
