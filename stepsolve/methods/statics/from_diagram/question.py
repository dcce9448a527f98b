"""The diagram as it is put to a student. Nothing here shows a load."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, Vector, derivative, roots_between, symbol
from stepsolve.model.curves import T
from stepsolve.model.diagram import Diagram, Segment
from stepsolve.model.places import Run
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.units import FORCE, LENGTH, MOMENT, Measure
from stepsolve.steps.figures import Dot, Element, Figure, Label, Line, Panel
from stepsolve.steps.numbers import Style, is_endless
from stepsolve.steps.prose import Text, Wording, joined, listed, say
from stepsolve.steps.terms import Amount, Glyph, Num, row
from stepsolve.working.phrases import place_phrase
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.outline import structure_elements
from stepsolve.working.sketches.plots import PLOT_HEIGHT, plot

_X, _FIGURES = symbol("x"), 6
_NOUNS = {"force": "the force at ", "couple": "the couple at ", "w": "the intensity of the load at "}


def where(run: Run, x: Exact) -> Wording:
    return run.joint_at(x) or row(Glyph("x"), "=", Amount(x, LENGTH))


def reach(run: Run, start: Exact, end: Exact) -> Text:
    return say("from {} to {}", where(run, start), where(run, end))


def as_given(value: Exact) -> Num:
    """An ordinate is never rounded, since the loads come from small differences."""
    return Num(value, exact=value.is_rational and is_endless(value.fraction * 100), figures=_FIGURES)


def page_sign(problem: Problem, kind: str) -> int:
    return problem.notation.shear_sign if kind == "V" else 1


def measure_of(kind: str) -> Measure:
    return MOMENT if kind == "M" else FORCE


def letter_of(problem: Problem, kind: str) -> Glyph:
    return Glyph(problem.notation.shear if kind == "V" else kind)


def task(problem: Problem, request: Request) -> tuple[str, Wording] | None:
    diagram, quantity = problem.part(Diagram), request.quantity
    assert diagram is not None
    if request.kind == "diagrams":
        return "draw", f"the {'shear' if diagram.kind == 'M' else 'moment'} diagram"
    if request.kind == "loads":
        return (
            "find",
            "the loads on the beam"
            if problem.structure.supports
            else "all the loads on the beam, counting its reactions among them",
        )
    if request.kind not in _NOUNS:
        return None
    if any(other.kind == "loads" for other in problem.requests):
        return "find", ""
    if quantity.place is None:
        return "find", say("the intensity of the load on {}", quantity.argument)
    side = ("at ", "just to the right of ", "just to the left of ")[quantity.place.side * (request.kind == "w")]
    return "find", (_NOUNS[request.kind].removesuffix("at ") + side, *place_phrase(problem.structure, quantity.place))


def description(problem: Problem, diagram: Diagram) -> Text:
    run, structure, is_moment = Run.of_line(problem.structure), problem.structure, diagram.kind == "M"
    side = "below" if problem.notation.moment_side == "tension" else "above"
    way = "up" if problem.notation.shear_sign > 0 else "down"
    rule = (
        f"Sagging is positive, and drawn {side} the axis"
        if is_moment
        else f"Shear is positive where the forces to the left add up to one that acts {way}"
    )
    curves = [_curve(problem, diagram, run, own) for own in diagram.segments if own.fact]
    rest = "Elsewhere it is straight." if len(curves) < len(diagram.segments) else ""
    needs_x = any(own.fact == "formula" for own in diagram.segments) or any(
        not run.joint_at(x) for x in _marked(diagram)
    )
    couples = [where(run, x) for x in diagram.couples]
    is_held = is_moment and any(own.axis == "m" for own in structure.restraints)
    forces = f"No force is applied right at a support{', nor a couple at a fixed one' * is_held}." * bool(
        structure.supports
    )
    applied = (
        say("A couple is applied at {}, and nowhere else.", listed(couples)) if couples else "No couple is applied."
    )
    loads = joined((forces, "" if is_moment else applied))
    return joined(
        (
            say(
                "The figure gives {} {} diagram.",
                "its" if structure.supports else "a beam’s",
                "bending moment" if is_moment else "shear",
            ),
            say("Measure {} from {}.", Glyph("x"), structure.line[0]) if needs_x and not run.start else "",
            joined([*curves, rest])
            if curves
            else "The diagram is made of straight lines." * (len(diagram.segments) > 1),
            f"{rule}.",
            "All forces are vertical.",
            loads,
        )
    )


def _curve(problem: Problem, diagram: Diagram, run: Run, segment: Segment) -> Text:
    sign, measure = page_sign(problem, diagram.kind), measure_of(diagram.kind)
    lead, value = (
        say("From {} to {}", where(run, segment.start), where(run, segment.end)),
        Amount(segment.value * sign, measure),
    )
    if segment.fact == "formula":
        return say("{}, {}.", lead, row(letter_of(problem, diagram.kind), "=", Num(segment.formula.at(T, _X) * sign)))
    at = where(run, segment.at)
    fact = {
        "through": say("through {} {}", value, "at its middle" if is_middle(segment) else say("at {}", at)),
        "vertex": say("that is level at {}", at),
        "peak": say("that peaks at {}", value),
        "tangent": say("that joins its neighbour at {} with no change of slope", at),
    }[segment.fact]
    return say("{} the diagram is a parabola {}.", lead, fact)


def is_middle(segment: Segment) -> bool:
    return segment.at * 2 == segment.start + segment.end


def _marked(diagram: Diagram) -> list[Exact]:
    """The places that the question must locate."""
    inner = [
        own.at for own in diagram.segments if own.fact == "vertex" or (own.fact == "through" and not is_middle(own))
    ]
    return [*(own.end for own in diagram.segments), *diagram.couples, *inner]


def given_figure(problem: Problem, diagram: Diagram) -> Figure:
    structure, sign = problem.structure, page_sign(problem, diagram.kind)
    upward = -1 if diagram.kind == "M" and problem.notation.moment_side == "tension" else 1
    style = Style(problem.notation, problem.units, problem.has_symbolic_geometry)
    graph = diagram.function(_X).map(lambda formula: formula * sign)
    panel = plot(
        graph,
        letter_of(problem, diagram.kind),
        measure_of(diagram.kind),
        style,
        upward=upward,
        height=PLOT_HEIGHT * 1.3,
    )
    # The usual labels would round what is given, and give away a peak that is not.
    drawn = [element for element in panel.elements if not isinstance(element, Label)]
    places = [*structure.joints.values(), *(Vector(x, ZERO) for x in _marked(diagram))]
    beam = Panel((*structure_elements(structure), *chain(places, "below")))
    given = replace(panel, elements=(*drawn, *_labels(diagram, sign, upward)))
    return Figure((beam, given), guides=tuple(dict.fromkeys(float(point.x) for point in places)))


def _labels(diagram: Diagram, sign: int, upward: int) -> Iterator[Element]:
    def label(x: Exact, value: Exact, side: int = 0) -> Iterator[Element]:
        if y := float(value) * sign * upward:
            yield Label((float(x), y), (as_given(value * sign),), (side * 0.35, 1.0 if y > 0 else -1.0))

    segments = diagram.segments
    levels = [T.name not in own.formula.symbols for own in segments]
    for index, own in enumerate(segments):
        first, last = own.ordinate(own.start), own.ordinate(own.end)
        if levels[index]:
            yield from label((own.start + own.end) / 2, first)
            continue
        before = segments[index - 1].ordinate(own.start) if index else None
        after = segments[index + 1].ordinate(own.end) if index + 1 < len(segments) else None
        if before != first:
            yield from label(own.start, first, 1 if index else 0)
        if after != last or not levels[index + 1]:
            yield from label(own.end, last, 0 if after in (None, last) else -1)
        tops = [own.at] if own.fact == "through" else []
        if own.fact == "peak":
            tops = roots_between(derivative(own.formula, T), T, own.start, own.end)
        for x in tops:
            top = float(x), float(own.value) * sign * upward
            yield from (Line(((top[0], 0.0), top)), Dot(top, "point"), *label(x, own.value))
