"""A cable as it hangs, whole or in part."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.mechanics.hanging import Hung
from stepsolve.methods.cables.span import Span
from stepsolve.methods.statics.inertia.statement import amount
from stepsolve.model.loads import Distributed, Force
from stepsolve.model.units import FORCE, INTENSITY, LENGTH
from stepsolve.steps.figures import XY, Arrow, Dimensions, Dot, Element, Gauge, Label, Line, Spread
from stepsolve.steps.prose import Text, Wording, joined, text
from stepsolve.steps.terms import Amount, Term
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import FreeBody
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.loads import spread_elements
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.sketches.problem import load_points, shifted

# Depths as shares of the span: a flatter cable leaves no room for labels, and symbols fix no proportions.
_FLATTEST, _FLATTEST_DRAWN, _DEEPEST_IN_SYMBOLS = 0.075, 0.14, 0.28


def _as_given(load: Force | Distributed) -> Term:
    """A mass as a mass, unless it has since been factored."""
    mass = load.mass
    if mass and load.size == mass.size * (1 if mass.is_weight else mass.gravity):
        return amount(mass)
    return Amount(load.size, FORCE if isinstance(load, Force) else INTENSITY)


class CableSketch:
    def __init__(self, span: Span, hung: Hung, is_symbolic: bool) -> None:
        self.span, self.hung = span, hung
        heights = [hung.height(x) for panel in hung.panels(8) for x in panel]
        depth = (max(heights) - min(heights)) / (hung.end - hung.start)
        drawn = _FLATTEST_DRAWN if depth < _FLATTEST else min(depth, _DEEPEST_IN_SYMBOLS) if is_symbolic else depth
        self.stretch = drawn / depth
        self.top = max(heights) * self.stretch
        self.caption: Text = ("Heights are exaggerated.",) if self.stretch > 1 and not is_symbolic else ()

    def at(self, x: Exact | float) -> XY:
        return float(x), self.hung.height(float(x)) * self.stretch

    def line(self, start: Exact | None = None, end: Exact | None = None, style: str = "bar") -> Line:
        first, last = float(self.hung.start if start is None else start), float(self.hung.end if end is None else end)
        count = max(48 // (len(self.hung.stops) - 1), 6)
        inner = (x for x, _ in self.hung.panels(count) if first < x < last)
        return Line(tuple(map(self.at, (first, *inner, last))), style)

    def names(self, joints: Iterable[str]) -> list[Element]:
        ways = dict(zip(self.span.ends, ((-0.6, 1.0), (0.6, 1.0)), strict=True))
        places = {joint: self.at(self.span.run.stations[joint]) for joint in joints}
        dots: list[Element] = [Dot(at, "pin" if joint in ways else "point") for joint, at in places.items()]
        return dots + [
            Label(at, (joint_glyph(self.span.name(joint)),), ways.get(joint, (0, 1))) for joint, at in places.items()
        ]

    def spread(self, loads: Sequence[Distributed], *, faint: bool = False, level: float | None = None) -> list[Element]:
        """Above the cable, on a level base."""
        level = self.top + (self.hung.end - self.hung.start) * 0.022 if level is None else level
        return [shifted(element, 0, level) for element in spread_elements(loads, {}, faint=faint)]

    def along(self, *, faint: bool = False) -> Spread:
        """A catenary's load, which lies on the cable itself."""
        points, spread = self.line().points, [load for load in self.span.loads if isinstance(load, Distributed)]
        parts = {load.entry: _as_given(load) for load in spread if load.direction.y < 0}
        label = joined(list(parts.values()), " + ") if len(parts) == len({load.entry for load in spread}) else ()
        labels = () if faint else ((0.3, label or (Amount(self.span.uniform or ZERO, INTENSITY),)),)
        return Spread(points, (1,) * len(points), ((0, -1),) * len(points), labels, faint=faint)

    def loads(self) -> list[Element]:
        if self.span.is_catenary:
            return [self.along()]
        elements = self.spread([load for load in self.span.loads if isinstance(load, Distributed)])
        for load in (own for own in self.span.loads if isinstance(own, Force)):
            elements.append(Arrow(self.at(load.place.point.x), load.direction.xy, (_as_given(load),), pulls=True))
        return elements

    def across(self, places: Iterable[Exact]) -> list[Element]:
        """A chain of horizontal dimensions."""
        chains = chain([Vector(x, ZERO) for x in places], "below")
        return [replace(c, stops=tuple(self.at(x) for x, _ in c.stops)) for c in chains if isinstance(c, Dimensions)]

    def dimensions(self) -> list[Element]:
        """The span, the places of the loads, and the difference in level of the supports."""
        span = self.span
        elements = self.across([*span.run.stations.values(), *(point.x for point in load_points(span.loads))])
        if span.rise:
            stops = sorted((self.at(span.left.x), self.at(span.right.x)), key=lambda point: point[1])
            elements.append(
                Dimensions(tuple(stops), ((Amount(span.rise * span.rise.likely_sign(), LENGTH),),), "right")
            )
        return elements

    def depth(self, x: Exact | float, label: Wording) -> list[Element]:
        """The depth of a point below the first support."""
        start, point = self.at(self.span.left.x), self.at(x)
        if self.span.is_catenary:
            # Its load lies along the cable, and leaves no room inside.
            return [Dimensions(tuple(sorted((start, point), key=lambda at: at[1])), (text(label),), "left")]
        reach = point[0] if self.span.rise else self.hung.end
        return [Line((start, (reach, start[1])), "dashed"), Gauge((point[0], start[1]), point, text(label))]

    def forces(self, body: FreeBody) -> list[Element]:
        """The forces of the simple beam's free body, where their lines meet the cable."""
        actions = [action for action in body.actions if isinstance(action, Action) and action.direction]
        arrows = [
            Arrow(self.at(a.point.x), a.direction.xy, a.label, a.style, pulls=True) for a in actions if a.direction
        ]
        return [*self.spread(body.spread, faint=True), *arrows]

    def pull(self, x: Exact, way: int, label: Wording) -> Arrow:
        return Arrow(self.at(x), (way, 0), text(label), "reaction", pulls=True)
