"""Changes to the usual figures that an arch needs."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.model.problem import Problem
from stepsolve.steps.figures import Arrow, Dimensions, Figure, Slope
from stepsolve.steps.prose import Text
from stepsolve.working.sketches.dimensions import dimensions
from stepsolve.working.sketches.problem import load_points, problem_elements


def with_crown_unplaced(problem: Problem) -> Figure:
    """The problem's figure, without the distance to the crown that the solution is to find."""
    first, crown, last = (problem.structure.joints[joint] for joint in problem.structure.line)
    places = [first, last, *(point for point in load_points(problem.loads) if point.x != crown.x)]
    kept = (e for e in problem_elements(problem) if not (isinstance(e, Dimensions) and e.side == "below"))
    return Figure.of([*kept, *dimensions(places, sides="below")])


def with_slope_named(figure: Figure, angle: Text) -> Figure:
    """A section whose slope has a letter, or no mark at all, since it is worked out after the figure."""
    slope = Slope(angle) if angle else None
    elements = (replace(e, slope=slope) if isinstance(e, Arrow) and e.slope else e for e in figure.panels[0].elements)
    return Figure.of(elements, size=figure.size)
