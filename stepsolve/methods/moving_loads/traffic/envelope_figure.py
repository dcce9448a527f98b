"""An envelope drawn under its beam."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from stepsolve.algebra import ZERO, Exact
from stepsolve.mechanics.rolling.envelope import Cell
from stepsolve.methods.moving_loads.influence.figures import structure_panel
from stepsolve.methods.moving_loads.influence.naming import measure_of
from stepsolve.methods.moving_loads.traffic.along import Along
from stepsolve.steps.figures import Area, Dot, Element, Figure, Label, Line, Panel
from stepsolve.steps.terms import Amount, Glyph
from stepsolve.working.tables import column_head

_HEIGHT = 78.0


def envelope_figure(
    along: Along, signs: Sequence[int], marks: Mapping[tuple[Cell, Exact, int], Exact | None]
) -> Figure:
    """The bounds of these signs. Each mark is a point on one of them, with its value if that is to be written."""
    work = along.work
    upward = -1 if along.kind == "M" and work.notation.moment_side == "tension" else 1
    is_line = all(map(along.is_on_line, along.legs))
    starts, end = {}, float(along.cells[0].start)
    for cell in along.cells:
        starts[cell], end = end - float(cell.start), end + float(cell.end - cell.start)
    elements: list[Element] = []
    for sign in signs:
        samples = (peak for own in along.bound(sign).samples for peak in own)
        points = [(starts[peak.cell] + peak.z, peak.value * sign * upward) for peak in samples]
        left, right = (points[0][0], 0.0), (points[-1][0], 0.0)
        elements = [Area((left, *points, right)), *elements, Line((left, right)), Line((left, *points, right), "curve")]
    for (cell, z, sign), value in marks.items():
        at = starts[cell] + float(z), along.bound(sign).at(cell, float(z)).value * sign * upward
        side = 0.35 if z == cell.start else -0.35 if z == cell.end else 0.0
        label = Label(at, (Amount(value or ZERO, is_answer=True),), (side, sign * upward))
        elements.append(Dot(at, "point") if value is None else label)
    if not is_line:
        for cell in along.cells:
            leg = cell.surface.leg
            elements += [Label((starts[cell] + float(cell.start), 0.0), (leg.first,))] * (cell.start == leg.start)
            elements += [Label((starts[cell] + float(cell.end), 0.0), (leg.last,))] * (cell is along.cells[-1])
    letter = Glyph(along.letter)
    values = [value for value in marks.values() if value is not None]
    title = column_head(work, letter, measure_of(along.quantity), values) if values else (letter,)
    plot = Panel(tuple(elements), title, _HEIGHT if len(signs) > 1 else _HEIGHT * 0.6)
    guides = tuple(dict.fromkeys(float(z) for leg in along.legs for z in (leg.start, leg.end)))
    return Figure((structure_panel(work), plot), guides=guides) if is_line else Figure((plot,))
