"""A graph over one stretch, as the rectangles, triangles and parabolas whose areas and centroids are known."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from stepsolve.algebra import Exact, integral
from stepsolve.steps.terms import Group, Integral, Name, Num, Product, Term, fraction
from stepsolve.working.formulas import about

_SPANDRELS = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel")


@dataclass(frozen=True)
class Shape:
    kind: str
    start: Exact
    end: Exact
    formula: Exact
    """Its own ordinate at x."""
    area: Term
    centroid: Exact

    @property
    def sign(self) -> int:
        return self.area.evaluate().likely_sign()


def shapes_of(graph: Exact, x: Name, start: Exact, end: Exact) -> list[Shape]:
    """The fewest that will do; of those, the ones that all lie on one side of the axis."""
    terms = about(graph, x, start)
    if terms is None:
        return _by_integration(graph, x, start, end)
    stretch = _Stretch(graph, x, start, end)
    options = [stretch.spandrels(start, end), stretch.spandrels(end, start)]
    if len(terms) == 2:
        options = [stretch.crossing() or stretch.on_chord()] if stretch.changes_sign else options
    elif len(terms) == 3:
        options += filter(
            None, (stretch.half_parabola(start, end), stretch.half_parabola(end, start), stretch.on_chord())
        )
    return min(options, key=lambda shapes: len(shapes) + 0.6 * overlap(shapes))


def overlap(shapes: list[Shape]) -> bool:
    """Whether shapes on one base lie on both sides of the axis, so that they do not add up to the eye."""
    return len({(shape.start, shape.sign) for shape in shapes}) > len({shape.start for shape in shapes})


@dataclass(frozen=True)
class _Stretch:
    graph: Exact
    x: Name
    start: Exact
    end: Exact

    def _at(self, place: Exact) -> Exact:
        return self.graph.at(self.x.symbol, place)

    @property
    def changes_sign(self) -> bool:
        return self._at(self.start).likely_sign() * self._at(self.end).likely_sign() < 0

    def _shape(self, kind: str, formula: Exact, share: Fraction, height: Exact, centroid: Exact) -> list[Shape]:
        factors = [fraction(*share.as_integer_ratio())] if share != 1 else []
        area = Product((*factors, Group(Num(self.end - self.start)), Group(Num(height))))
        return [Shape(kind, self.start, self.end, formula, area, centroid)] if height else []

    def _spandrel(self, power: int, height: Exact, tip: Exact, tall: Exact) -> list[Shape]:
        kind = _SPANDRELS[power] if power < len(_SPANDRELS) else f"spandrel of degree {power}"
        formula = height * ((self.x.symbol - tip) / (tall - tip)) ** power
        return self._shape(kind, formula, Fraction(1, power + 1), height, tall + (tip - tall) / (power + 2))

    def spandrels(self, tip: Exact, tall: Exact) -> list[Shape]:
        """One shape for each power of the distance from `tip`."""
        terms = about(self.graph, self.x, tip) or []
        return [
            shape for n, size in enumerate(terms) for shape in self._spandrel(n, size * (tall - tip) ** n, tip, tall)
        ]

    def on_chord(self) -> list[Shape]:
        """What lies under the chord, and the parabola that stands on it."""
        start, end, middle = self.start, self.end, (self.start + self.end) / 2
        first, last = self._at(start), self._at(end)
        if first == last:
            straight = self._spandrel(0, first, start, end)
        else:
            straight = self._spandrel(1, first, end, start) + self._spandrel(1, last, start, end)
        bulge = self.graph - first - (last - first) * (self.x.symbol - start) / (end - start)
        return straight + self._shape(
            "parabolic segment", bulge, Fraction(2, 3), bulge.at(self.x.symbol, middle), middle
        )

    def half_parabola(self, vertex: Exact, foot: Exact) -> list[Shape]:
        if (about(self.graph, self.x, vertex) or [])[1]:
            return []
        base, centroid = self._at(foot), vertex + (foot - vertex) * 3 / 8
        crown = self._shape("half parabola", self.graph - base, Fraction(2, 3), self._at(vertex) - base, centroid)
        return self._spandrel(0, base, vertex, foot) + crown

    def crossing(self) -> list[Shape]:
        """A straight line through zero, as a triangle on either side of it."""
        first, last = self._at(self.start), self._at(self.end)
        if not self.changes_sign or not (share := first / (first - last)).is_rational:
            return []
        zero = self.start + (self.end - self.start) * share
        # Two triangles on the whole base have tidier numbers than a split at an awkward place.
        if share.fraction.denominator > 6 and not (zero.is_rational and 20 % zero.fraction.denominator == 0):
            return []
        before, after = replace(self, end=zero), replace(self, start=zero)
        return before._spandrel(1, first, zero, self.start) + after._spandrel(1, last, zero, self.end)


def _by_integration(graph: Exact, x: Name, start: Exact, end: Exact) -> list[Shape]:
    area = Integral(Num(graph), x, Num(start), Num(end))
    if not area.evaluate():
        # With no net area there is no centroid, though there may be a moment.
        middle = (start + end) / 2
        return _by_integration(graph, x, start, middle) + _by_integration(graph, x, middle, end)
    return [Shape("curve", start, end, graph, area, integral(graph * x.symbol, x.symbol, start, end) / area.evaluate())]
