"""A structure under each of its load cases, and the envelope of its combinations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from stepsolve.algebra import ONE, Piecewise
from stepsolve.errors import ProblemError
from stepsolve.methods.design.combinations.factoring import factored
from stepsolve.methods.design.combinations.wording import case_phrase
from stepsolve.methods.question import problem_figure
from stepsolve.model.combinations import Combinations
from stepsolve.model.design_loads import DesignLoads
from stepsolve.model.problem import Problem
from stepsolve.model.units import Measure
from stepsolve.steps.figures import XY, Area, Element, Figure, Label, Line, Panel
from stepsolve.steps.numbers import Style
from stepsolve.steps.prose import Wording, capitalised
from stepsolve.steps.terms import Amount
from stepsolve.working.sketches.plots import PLOT_HEIGHT, ordinates, sampled, titled
from stepsolve.working.sketches.problem import loaded_elements

_STEPS = 96


def loaded_figure(problem: Problem) -> Figure:
    figure = problem_figure(problem)
    assert figure is not None
    return figure


def cases_figure(problem: Problem, combinations: Combinations) -> Figure | None:
    """None while some loads have yet to be worked out."""
    design = problem.part(DesignLoads)
    if design and (design.framing or design.strips):
        return None
    panels = [
        replace(_case_panel(factored(problem, {case: ONE})), title=capitalised(case_phrase(case)))
        for case in combinations.cases
    ]
    return Figure(tuple(panels), in_row=True, size=0.62 if len(panels) > 1 else 1)


def _case_panel(problem: Problem) -> Panel:
    try:
        return loaded_figure(problem).panels[0]
    except ProblemError:
        # A cable has no shape under heat or uplift alone, so such a case is shown on its span.
        return Panel(tuple(loaded_elements(problem.structure, problem.loads)))


def envelope(functions: Sequence[Piecewise], name: Wording, measure: Measure, style: Style, upward: int) -> Panel:
    """The greatest and least of the graphs at each section, with the extreme of each side labelled."""
    graphs = [sampled(function) for function in functions]
    left, right = graphs[0][0][0], graphs[0][-1][0]
    corners = {float(piece.end) for function in functions for piece in function.pieces}
    stops = sorted({left + (right - left) * step / _STEPS for step in range(_STEPS)} | corners)
    gap = (right - left) * 1e-7
    xs = [x for start, end in pairwise(stops) if end - start > 2 * gap for x in (start + gap, end - gap)]
    heights = list(zip(*(_heights(graph, xs) for graph in graphs), strict=True))
    upper, lower = ([(x, pick(ys) * upward) for x, ys in zip(xs, heights, strict=True)] for pick in (max, min))
    elements: list[Element] = [Area((*upper, *reversed(lower))), Line(((left, 0), (right, 0)))]
    elements += [Line(((left, 0), *edge, (right, 0)), "curve") for edge in (upper, lower)]
    marks = [mark for function in functions for mark in ordinates(function)]
    for sign in (1, -1):
        peak = max(marks, key=lambda mark: float(mark.value) * sign, default=None)
        if peak is not None and float(peak.value) * sign > 0:
            size = peak.value if peak.value.symbols else peak.value * style.units.printed(measure)[0]
            label = (Amount(size, is_answer=True),)
            elements.append(Label((peak.x, float(peak.value) * upward), label, (0, sign * upward)))
    return Panel(tuple(elements), titled(name, functions[0], measure, style), PLOT_HEIGHT * 1.3)


def _heights(graph: Sequence[XY], xs: Sequence[float]) -> Iterator[float]:
    index = 1
    for x in xs:
        while index < len(graph) - 1 and graph[index][0] < x:
            index += 1
        (x0, y0), (x1, y1) = graph[index - 1], graph[index]
        yield y0 + (y1 - y0) * (x - x0) / ((x1 - x0) or 1)
