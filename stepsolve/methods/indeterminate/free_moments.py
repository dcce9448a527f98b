"""The free moment diagrams of a continuous beam's spans: their areas, their centroids and their figures."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise, integral, total
from stepsolve.mechanics.loading import in_order
from stepsolve.methods.indeterminate.spans.fixed_ends import worked
from stepsolve.methods.indeterminate.spans.loads import Case, alike
from stepsolve.methods.indeterminate.spans.skeleton import End, Skeleton, Span
from stepsolve.model.curves import T
from stepsolve.model.units import MOMENT
from stepsolve.steps.figures import Area, Element, Figure, Label, Line, Panel
from stepsolve.steps.prose import Text, Wording, say, some_of, text
from stepsolve.steps.terms import Amount, Glyph, Integral, Num, Product, Ratio, Sum, Term, fraction, term
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.sketches.plots import PLOT_HEIGHT, plot, sampled, titled
from stepsolve.working.work import Work

_MOST_DRAWN = 8
_STRIP = "u z s"
"""Letters for the place of a strip of load, since x is a centroid here."""


@dataclass(frozen=True)
class _Shape:
    name: str
    area: Term
    moment: Exact
    """The area times the distance of its centroid from the left end."""


def _shape(name: str, share: Term, height: Exact, base: Exact, centroid: Exact) -> Iterator[_Shape]:
    if sign := (height * base).likely_sign():
        area = Sum(((sign, Product((share, Num(height * sign), Num(base)))),))
        yield _Shape(name, area, area.evaluate() * centroid)


def _standard(kind: str) -> Text:
    """Where the sizes in the table come from."""
    a, b, w, length = map(Glyph, "abwL")
    if kind == "point":
        peak = Glyph("P") * a * b / length
        return say(
            "A point load that divides the span into {} and {} gives a triangle of height {}, with its centroid at {}.",
            *(a, b, peak, (length + a) / 3),
        )
    if kind == "couple":
        heights = (Glyph("C") * side / length for side in (a, b))
        return say("A couple gives two triangles of opposite sign, of heights {} and {}.", *heights)
    if kind == "uniform":
        return say("A uniform load gives a parabola of height {}.", w * length**2 / 8)
    area, arm = w * length**3 / 24, 8 * length / 15
    return say("A triangular load gives a cubic of area {}, with its centroid {} from the unloaded end.", area, arm)


def _free(case: Case, length: Exact, start: Exact) -> Exact:
    """The free moment of one load, as a formula in T for the stretch that begins at `start`."""
    if case.kind in ("point", "couple"):
        is_past = case.start <= start
        if case.kind == "couple":
            return case.size * (T / length - int(is_past))
        return case.size * ((length - T) * case.start if is_past else (length - case.start) * T) / length
    shapes = {"rising": T / length, "falling": 1 - T / length}
    size, first, last = case.size * shapes.get(case.kind, 1), case.start, case.end or length
    held = integral(size * (length - T), T, first, last) / length * T
    if start < first:
        return held
    until = last if start >= last else None
    return held - integral(size, T, first, until) * T + integral(size * T, T, first, until)


class FreeMoments:
    def __init__(self, work: Work, skeleton: Skeleton) -> None:
        self._work, self._skeleton, self._groups = work, skeleton, alike(skeleton.spans)
        self._terms: dict[End, Exact] = {}

    def term(self, end: End) -> Exact:
        """6Ax/L, with x measured from this end."""
        return self._terms.get(end, ZERO)

    def _shapes(self, case: Case, length: Exact) -> Iterator[_Shape]:
        size, a, b, half = case.size, case.start, length - case.start, fraction(1, 2)
        if case.kind == "point":
            yield from _shape("triangle", half, size * a * b / length, length, (length + a) / 3)
        elif case.kind == "couple":
            yield from _shape("triangle", half, size * a / length, a, a * 2 / 3)
            yield from _shape("triangle", half, -size * b / length, b, a + b / 3)
        elif case.kind == "uniform":
            yield from _shape("parabola", fraction(2, 3), size * length**2 / 8, length, length / 2)
        elif case.kind != "spread":
            sign = size.likely_sign()
            cubic = Sum(((sign, Num(size * sign) * Num(length) ** 3 / 24),))
            yield _Shape("cubic", cubic, cubic.evaluate() * length * (8 if case.kind == "rising" else 7) / 15)
        else:
            x = self._work.variable(_STRIP)
            strip = Ratio(Num(size.at(T, x.symbol)) * x * (Num(length) - x), term(2))
            area = Integral(strip, x, Num(case.start), Num(case.end))
            yield _Shape("by strips", area, integral(size * T * (length**2 - T**2) / 6, T, case.start, case.end))

    def write(self) -> None:
        work = self._work
        work.begin("Free moment diagrams")
        if not self._groups:
            work.say("No span is loaded, so there are none.")
            return
        area, arm = Glyph("A"), Glyph("x")
        work.say(
            "Simply supported, each span would have a moment diagram of area {}, with its centroid at {}.", area, arm
        )
        kinds = dict.fromkeys(case.kind for _, cases in self._groups for case in cases)
        for sentence in dict.fromkeys(_standard(kind) for kind in kinds if kind != "spread"):
            work.say(sentence)
        if "spread" in kinds:
            x = work.variable(_STRIP)
            work.say("A strip of load at {} from the left end is a point load, and adds a triangle", x)
            work.say("with its centroid at {}.", (Glyph("L") + x) / 3)
        work.say("" if work.equilibrium.flat else "Only the part of a load across the beam counts.")
        if len(self._skeleton.spans) <= _MOST_DRAWN:
            work.draw(self._figure)
        rows: list[list[Wording]] = []
        for (length, cases), spans in self._groups.items():
            shapes = [shape for case in cases for shape in self._shapes(case, length)]
            terms = [
                (shape.moment * 6 / length, (shape.area.evaluate() - shape.moment / length) * 6) for shape in shapes
            ]
            totals = [total(pair[side] for pair in terms) for side in (0, 1)]
            self._terms |= {end: size for span in spans for end, size in zip(span.ends, totals, strict=True)}
            for index, (shape, pair) in enumerate(zip(shapes, terms, strict=True)):
                size = shape.area.evaluate()
                arms: list[Wording] = [own * length / 6 / size if size else "" for own in pair]
                label = "" if index else some_of([span.name for span in spans])
                rows.append([label, shape.name, worked(shape.area), *arms, *pair])
            rows += [["", "Total", "", "", "", *totals]] if len(shapes) > 1 else []
        left, right = Glyph("x", "left"), Glyph("x", "right")
        header: list[Wording] = [
            "Span",
            "Shape",
            area,
            left,
            right,
            *(6 * area * own / Glyph("L") for own in (left, right)),
        ]
        units = work.style.units
        in_units = (
            ()
            if any(size.symbols for size in self._terms.values())
            else say(", in {} and {}", units.force, units.length)
        )
        work.table(header, rows, align="llrrrrr", caption=("Centroids from the left end and from the right", *in_units))

    def _function(self, span: Span) -> Iterator[Piece]:
        """In the beam's own x."""
        cases = next((cases for (_, cases), spans in self._groups.items() if span in spans), ())
        origin = self._skeleton.structure.joints[span.ends[0].joint].x
        stops = in_order({ZERO, span.length, *(x for case in cases for x in (case.start, case.end))})
        for start, end in pairwise(stops):
            formula = total(_free(case, span.length, start) for case in cases)
            yield Piece(origin + start, origin + end, formula.at(T, T - origin))

    @cached_property
    def _diagram(self) -> Piecewise:
        return Piecewise(T, tuple(p for span in self._skeleton.spans for p in self._function(span)))

    @property
    def _upward(self) -> int:
        return -1 if self._work.notation.moment_side == "tension" else 1

    def _joints(self) -> list[Element]:
        joints = self._skeleton.structure.joints
        return [Label((float(joints[j].x), 0), (joint_glyph(j),), (0, -self._upward)) for j in self._skeleton.nodes]

    def _figure(self) -> Figure:
        panel = plot(self._diagram, Glyph("M"), MOMENT, self._work.style, upward=self._upward, extra=self._joints())
        return Figure((panel,), size=0.85)

    def overlay(self, moments: Mapping[End, Exact]) -> None:
        """The free diagrams with the line of the support moments drawn over them."""
        work, spans = self._work, self._skeleton.spans
        if not self._groups or len(spans) > _MOST_DRAWN:
            return
        work.say("Draw the hogging support moments on the same side as the free moments.")
        work.say("The bending moment is what lies between the two.")
        work.draw(lambda: self._overlaid(moments))

    def _overlaid(self, moments: Mapping[End, Exact]) -> Figure:
        joints, up = self._skeleton.structure.joints, self._upward
        ends = [end for span in self._skeleton.spans for end in span.ends]
        closing = [(float(joints[end.joint].x), -float(moments[end]) * up) for end in ends]
        free = [(x, y * up) for x, y in sampled(self._diagram)]
        labels = {point: moments[end] for point, end in zip(closing, ends, strict=True) if moments[end]}
        elements: list[Element] = [
            Area((*free, *reversed(closing))),
            Line(((closing[0][0], 0), (closing[-1][0], 0))),
            Line(tuple(free), "curve"),
            Line(((closing[0][0], 0), *closing, (closing[-1][0], 0)), "dashed"),
            *(Line(((x, 0), (x, y)), "dotted") for x, y in labels),
            *(
                Label(at, text(Amount(size, is_answer=True)), (0, 1 if at[1] > 0 else -1))
                for at, size in labels.items()
            ),
            *self._joints(),
        ]
        title = titled(Glyph("M"), self._diagram, MOMENT, self._work.style)
        return Figure((Panel(tuple(elements), title, PLOT_HEIGHT * 1.2),), size=0.85)
