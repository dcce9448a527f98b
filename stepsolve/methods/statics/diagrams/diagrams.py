"""The figures of N, V and M."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from operator import mul
from statistics import fmean, median

from stepsolve.algebra import Piecewise
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.model.places import Run
from stepsolve.model.structure import Structure
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import Element, Figure, Line, Panel
from stepsolve.steps.prose import Text, joined, listed, say
from stepsolve.steps.terms import Amount
from stepsolve.working.bodies.free_body import whole_members
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import portion_lines, structure_elements
from stepsolve.working.sketches.plots import on_outline, plot, sampled, titled
from stepsolve.working.sketches.to_scale import fitted
from stepsolve.working.work import Work


def draw_diagrams(work: Work, runs: Sequence[Forces], kinds: str) -> None:
    """Stacked under a beam, or on the outline of anything else."""
    kinds = "".join(k for k in kinds if k != "N" or len(kinds) == 1 or not all(_is_zero(f, k) for f in runs))
    if len(runs) == 1 and runs[0].draw(kinds):
        return
    if len(runs) == 1 and runs[0].run.is_line:
        side = "below" if work.notation.moment_side == "tension" else "above"
        work.say(f"Sagging moments are drawn {side} the axis." if "M" in kinds else "Positive values are drawn upward.")
        work.draw(lambda: _stacked(work, runs[0], kinds), is_result=True)
        return
    drawn = [leg.member for forces in runs for leg in forces.run.legs]
    if set(work.structure.members) - set(drawn):
        work.say("The figure gives values for {} alone.", listed([own.name for own in drawn]))
    work.say("Each value is drawn across its member.")
    work.say(force_signs(work, kinds))
    work.draw(lambda: _outlined(work, runs, kinds), is_result=True)


def force_signs(work: Work, kinds: Collection[str]) -> Text:
    """The sign rules of N and V in a frame, where the page has not given them."""
    turn = "clockwise" if work.notation.shear_sign > 0 else "anticlockwise"
    rules = {"N": "Tension is positive.", "V": f"Shear is positive where it turns a short length of the member {turn}."}
    return joined([rule for kind, rule in rules.items() if kind in kinds and work.is_new(force_signs, kind)])


def _is_zero(forces: Forces, kind: str) -> bool:
    return not any(piece.formula for piece in forces.function(kind).pieces)


def _outer_side(functions: Sequence[tuple[Run, Piecewise]]) -> int:
    """The side for tension that puts most of the diagram outside the frame, where its parts do not overlap."""
    ends = [(complex(*run.place(run.start).point.xy), complex(*run.place(run.end).point.xy)) for run, _ in functions]
    middle = sum(first + last for first, last in ends) / (2 * len(ends))
    lefts = [((first - middle) * (last - first).conjugate()).imag for first, last in ends]
    means = [fmean(y for _, y in sampled(function)) for _, function in functions]
    return 1 if sum(map(mul, lefts, means)) >= 0 else -1


def _with_bar_forces(work: Work, outline: list[Element], kinds: str) -> list[Element]:
    """A tie or a link has one normal force, which is written along it."""
    statics = work.statics
    for index, bar in enumerate(work.structure.bars if "N" in kinds else (), len(work.structure.members)):
        if (known := statics.found.get(statics.assembly.links[bar])) and isinstance(line := outline[index], Line):
            outline[index] = replace(line, label=(Amount(known.value, FORCE, is_answer=True),))
    return outline


def _stacked(work: Work, forces: Forces, kinds: str) -> Figure:
    panels = [Panel((*_with_bar_forces(work, structure_elements(work.structure), kinds), *load_elements(work.loads)))]
    for kind in kinds:
        upward = -1 if kind == "M" and work.notation.moment_side == "tension" else 1
        function, measure = forces.function(kind, printed=True), MOMENT if kind == "M" else FORCE
        panels.append(plot(function, forces.glyph(kind), measure, work.style, coordinate=forces.x, upward=upward))
    edges = [forces.run.start, *(stretch.end for stretch in forces.stretches)]
    return Figure(tuple(panels), guides=tuple(map(float, edges)))


def _outlined(work: Work, runs: Sequence[Forces], kinds: str) -> Figure:
    structure, panels = work.structure, []
    on_tension, is_grid = work.notation.moment_side != "compression", _is_grid(work.structure)
    # In a frame of several panels each graph keeps to its own, and the columns' moments are drawn apart.
    reach = 0.25 * median(float(member.length) for member in structure.members) if is_grid else 0
    columns = [forces for forces in runs if not forces.run.legs[0].member.chord.x]
    apart = {" in the columns": columns, " in the beams": [forces for forces in runs if forces not in columns]}
    for kind in kinds:
        for where, own in (apart if is_grid and kind == "M" and all(apart.values()) else {"": runs}).items():
            functions = [(forces.run, forces.function(kind, printed=True)) for forces in own]
            measure = MOMENT if kind == "M" else FORCE
            side = _outer_side(functions) if kind == "N" else -1 if kind == "M" and on_tension else 1
            graphs = list(on_outline(functions, measure, work.style, side, signed=kind != "M", reach=reach))
            outline = _with_bar_forces(work, structure_elements(structure, supports=False), kind)
            slim = portion_lines(whole_members(structure.members), style="bar")
            title = titled(runs[0].glyph(kind), functions[0][1], measure, work.style)
            if kind == "M":
                title = say("{}{}, on the {} side", title, where, "tension" if on_tension else "compression")
            panels.append(Panel((*graphs, *slim, *outline[len(structure.members) :]), title))
    size = 0.7 if len(kinds) > 1 else 0.9
    if is_grid:
        points = [point.xy for point in structure.joints.values()]
        size = fitted(points, (max(170, 70 * (len({x for x, _ in points}) - 1)), 190))[0]
    return Figure(tuple(panels), in_row=True, size=size)


def _is_grid(structure: Structure) -> bool:
    """Whether it is a building frame of more than one bay or storey."""
    is_square = all(not own.curve and not (own.chord.x and own.chord.y) for own in structure.members)
    return is_square and len(structure.members) > 4 and any(len(own) > 2 for own in structure.meeting.values())
