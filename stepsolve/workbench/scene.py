"""What the drawing board shows: the question's own figure, to the board's scale, and where to click for each part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from typing import Any

from stepsolve.algebra import Assumptions, assuming
from stepsolve.drawing.canvas import Canvas
from stepsolve.drawing.layout import drawn, finished, lay_out
from stepsolve.drawing.panel import anchors
from stepsolve.drawing.primitives import Path, Words, bounds, distance, dot, unit
from stepsolve.drawing.svg import svg
from stepsolve.errors import ProblemError
from stepsolve.methods.question import problem_figure
from stepsolve.model.loads import Distributed, Force, Load
from stepsolve.model.problem import Problem
from stepsolve.steps.figures import Dimensions, Figure, Panel, SupportMark
from stepsolve.steps.numbers import Style
from stepsolve.typeset.setter import Setter
from stepsolve.workbench.advice import advice_for
from stepsolve.workbench.document import Document
from stepsolve.workbench.menus import choices
from stepsolve.workbench.parts import parts_of
from stepsolve.workbench.placing import Sheet, grid_unit, outline
from stepsolve.workbench.state import state_of
from stepsolve.working.sketches.problem import problem_elements

_MARGINS = 150 + 130j
"""Points of room for supports, loads and dimensions."""


@dataclass
class Target:
    """In points. It takes a click within `reach` of its line, or inside it if it is closed."""

    part: str
    points: Sequence[complex]
    reach: float = 5.0
    closed: bool = False
    field: str = ""


def setter_for(problem: Problem | None) -> Setter:
    return Setter.of(Style(problem.notation, problem.units, problem.has_symbolic_geometry) if problem else Style())


def picture(problem: Problem) -> str:
    """The question's figure at its usual size."""
    with assuming(problem.assumptions):
        figure = problem_figure(problem)
        drawings = lay_out(figure, setter_for(problem)) if figure else []
        return "".join(svg(drawing, problem.title or "The problem") for drawing in drawings)


def scene(text: str, scale: float | None, room: Sequence[float]) -> dict[str, Any]:
    """`scale` is in points for each unit of length. Without it, the structure is fitted to `room`."""
    state = state_of(text)
    problem, error = state.problem, state.error
    found: dict[str, Any] = {"error": error and {"cause": error.cause, "line": error.line}}
    if state.top is None:
        return found
    with assuming(problem.assumptions if problem else Assumptions()):
        sheet = Sheet(Document(text))
        if not (problem or sheet.points or state.is_blank):
            return found
        advice, (symbol, size) = advice_for(sheet, setter_for(problem)), grid_unit(problem)
        if advice.words and not advice.is_ready:
            found["error"] = None
        found["menus"] = choices(state, sheet.document)
        found["board"] = {
            "title": problem.title if problem else str(sheet.document.get("title")),
            "advice": asdict(advice),
            "parts": [asdict(part) for part in parts_of(sheet)],
            "unit": {"name": symbol or (problem.units.length if problem else "m"), "size": size},
            "isSymbolic": bool(symbol),
        } | _board(sheet, scale, complex(*room))
    return found


def _panel(sheet: Sheet) -> Panel | None:
    """None if the problem has no plane structure to draw on."""
    problem = sheet.state.problem
    if problem is None:
        return Panel(())
    if not sheet.structure.joints or sheet.structure.is_space or sheet.document.at("cable"):
        return None
    try:
        figure = problem_figure(problem) or Figure(())
    except ProblemError:
        figure = Figure(())
    is_to_scale = len(figure.panels) == 1 and figure.panels[0].height is None
    if is_to_scale and {point.xy for point in sheet.structure.joints.values()} <= set(anchors(figure.panels[0])):
        return figure.panels[0]
    return Panel(tuple(problem_elements(problem)))


def _board(sheet: Sheet, scale: float | None, room: complex) -> dict[str, Any]:
    panel, problem = _panel(sheet), sheet.state.problem
    if panel is None:
        return {"picture": picture(problem) if problem else ""}
    points = [*sheet.points.values(), *(complex(*point) for point in anchors(panel))]
    low, high = bounds([Path(tuple(points), "thin")])
    if scale is None:
        free, size = room - complex(min(room.real / 3, _MARGINS.real), _MARGINS.imag), high - low
        fits = [max(own, 60) / span for own, span in ((free.real, size.real), (free.imag, size.imag)) if span]
        scale = min(fits, default=26.0)
    canvas = drawn(panel, scale, setter_for(problem))
    drawing, corner = finished(canvas.primitives), bounds(canvas.primitives)[0] - (3 + 3j)
    structure = sheet.structure
    plan = {
        "scale": scale,
        "extent": [low, high],
        "figure": {"svg": svg(drawing, "The structure"), "corner": corner, "size": drawing.size},
        "joints": sheet.points,
        "members": [
            {"part": f"member {m.start} {m.end}", "points": outline(m)} for m in (*structure.members, *structure.bars)
        ],
        "targets": [asdict(target) for target in _targets(sheet, panel, canvas)],
    }
    return {"plan": plan}


def _targets(sheet: Sheet, panel: Panel, canvas: Canvas) -> Iterator[Target]:
    """Later ones lie on top."""
    structure, scale = sheet.structure, canvas.scale.real
    loads = list(_load_targets(sheet, canvas))
    yield from (target for target in loads if target.closed)
    for member in (*structure.members, *structure.bars):
        yield Target(f"member {member.start} {member.end}", [point * scale for point in outline(member)], 4)
    for mark in panel.elements:
        if isinstance(mark, SupportMark) and (joint := sheet.joint_at(complex(*mark.at))):
            middle = canvas.point(mark.at) - unit(complex(*mark.normal)) * (4 if mark.kind == "fixed" else 11)
            across = unit(complex(*mark.normal)) * (9j if mark.kind == "fixed" else 3j)
            yield Target(f"support {joint}", [middle - across, middle + across], 5 if mark.kind == "fixed" else 8)
    yield from (target for target in loads if not target.closed)
    yield from _label_targets(sheet, panel, canvas, loads)
    for joint, point in sheet.points.items():
        is_hinge = any(hinge.joint == joint for hinge in structure.hinges)
        yield Target(f"{'hinge' if is_hinge else 'joint'} {joint}", [point * scale], 5)


def _load_targets(sheet: Sheet, canvas: Canvas) -> Iterator[Target]:
    washes = [own.points for own in canvas.primitives if isinstance(own, Path) and own.pen == "wash"]
    spreads: dict[str, tuple[complex, list[complex]]] = {}
    for index, loads in sheet.state.loads.items():
        for load in loads:
            if isinstance(load, Distributed):
                ends = [canvas.point(load.member.axis.point(t).xy) for t in (load.start, load.end)]
                is_normal = bool(load.member.curve) and bool(load.direction.x.symbols)
                across = unit(ends[1] - ends[0]) if is_normal else complex(*load.direction.xy) * 1j
                spreads.setdefault(f"load {index}", (across, []))[1].extend(ends)
            elif target := _point_target(sheet, canvas, load):
                yield replace(target, part=f"load {index}")
    taken: list[str] = []

    def misfit(part: str, wash: Sequence[complex]) -> float:
        """A band belongs to the load that starts and stops where it does."""
        across, ends = spreads[part]
        edges = [edge(dot(point, across) for point in wash) for edge in (min, max)]
        apart = sum(min(abs(edge - dot(end, across)) for end in ends) for edge in edges)
        return apart + 0.1 * min(abs(wash[0] - end) for end in ends) + 4 * (part in taken)

    for wash in washes if spreads else ():
        taken.append(min(spreads, key=lambda part: misfit(part, wash)))
        yield Target(taken[-1], wash, 1, closed=True)
    yield from (Target(part, ends, 8) for part, (_, ends) in spreads.items() if part not in taken)


def _point_target(sheet: Sheet, canvas: Canvas, load: Load) -> Target | None:
    place, joint = getattr(load, "place", None), getattr(load, "joint", None)
    if place is None and joint is None:
        return None
    at = canvas.point((place.point if place else sheet.structure.joints[str(joint)]).xy)
    if (direction := getattr(load, "direction", None)) is None:
        return Target("", [at + 13 * 1j ** (turn / 3) for turn in range(13)], 4)
    way = complex(*direction.xy)
    along = [shaft for shaft in canvas.shafts if abs(dot(unit(shaft[1] - shaft[0]), way)) > 0.99]
    shaft = min(along, key=lambda own: abs(own[0] - at), default=None)
    return Target("", shaft) if shaft else Target("", [at, at - way * 27]) if isinstance(load, Force) else None


def _label_targets(sheet: Sheet, panel: Panel, canvas: Canvas, loads: Sequence[Target]) -> Iterator[Target]:
    """A load's value picks the load, and a dimension picks the member or the load that it measures."""
    labels = [own for own in canvas.primitives if isinstance(own, Words)]
    for words in (own for own in labels if own.ink == "force" and loads):
        nearest = min(loads, key=lambda load: min(distance(words.centre, *own) for own in pairwise(load.points)))
        yield Target(nearest.part, words.points, 1, closed=True)
    scale = canvas.scale.real
    for chain in (own for own in panel.elements if isinstance(own, Dimensions)):
        way, outward = (1, -1j) if chain.side in ("below", "above") else (1j, 1)
        for stops, label in zip(pairwise(chain.stops), chain.labels, strict=False):
            low, high = sorted(dot(complex(*stop), way) for stop in stops)
            alike = [own for own in labels if own.text == label and own.ink == "ink"]
            if alike and (target := _measured(sheet, way, low, high)):
                middle = (low + high) / 2 * scale
                words = min(alike, key=lambda own: abs(dot(own.centre, way) - middle) - 0.1 * dot(own.centre, outward))
                yield replace(target, points=words.points)


def _measured(sheet: Sheet, way: complex, low: float, high: float) -> Target | None:
    def is_at(point: complex, size: float) -> bool:
        return abs(dot(point, way) - size) <= sheet.near

    for member in (*sheet.structure.members, *sheet.structure.bars):
        first, last = sorted((sheet.points[member.start], sheet.points[member.end]), key=lambda own: dot(own, way))
        if is_at(first, low) and is_at(last, high) and abs(dot(last - first, way * 1j)) <= sheet.near:
            return Target(f"member {member.start} {member.end}", (), 1, True, "length")
    for size in (high, low):
        for index, loads in sheet.state.loads.items():
            places = (load.place for load in loads if isinstance(load, Force))
            if any(not place.joint and is_at(complex(*place.point.xy), size) for place in places):
                return Target(f"load {index}", (), 1, True, "at")
    joint = next((name for name, point in sheet.points.items() if is_at(point, high)), None)
    return Target(f"joint {joint}", (), 1, True, "x" if way == 1 else "y") if joint else None
