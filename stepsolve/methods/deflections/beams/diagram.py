"""The M/EI diagram in numbered shapes, which moment area and the conjugate beam both start from."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise, coefficients
from stepsolve.methods.deflections.beams.beam import BeamMethod
from stepsolve.methods.deflections.beams.shapes import Shape, overlap, shapes_of
from stepsolve.methods.statics.diagrams.answers import forces_on
from stepsolve.methods.statics.diagrams.sections import Sections
from stepsolve.model.units import MOMENT, NUMBER
from stepsolve.steps.figures import Area, Element, Figure, Label, Line, Panel
from stepsolve.steps.prose import Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Sum, Term, row
from stepsolve.working.formulas import shaped
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import structure_elements
from stepsolve.working.sketches.plots import plot, sampled
from stepsolve.working.sketches.problem import shifted

_HEIGHT = 76.0


@dataclass(frozen=True)
class Numbered:
    number: int
    shape: Shape
    area: Known


class Diagram:
    """Making one writes M on each stretch. It is divided at each of `places` too."""

    def __init__(self, method: BeamMethod, places: Iterable[Exact]) -> None:
        self._method, self._work, self._x = method, method.work, method.x
        moment = self._moment()
        pieces = [Piece(start, end, method.bending(moment, start)) for start, end in pairwise(method.edges(places))]
        self.graph = Piecewise(self._x.symbol, tuple(pieces))
        self._count = 0
        self._groups: dict[tuple[Exact, Exact], list[Numbered]] = {}
        needed = (piece for piece in pieces if method.reach[0] <= piece.start and piece.end <= method.reach[1])
        self.shapes = [own for piece in needed for own in self._number(piece, piece.start, piece.end)]

    def _moment(self) -> Piecewise:
        work, method = self._work, self._method
        sections = forces_on(work, method.run, "sections")
        assert isinstance(sections, Sections)
        if ("M", 0) in sections.formulas:
            return sections.function("M")
        cuts, pieces = [sections.stretch_cut(index) for index in range(len(sections.stretches))], []
        work.begin(
            "Bending moment",
            "At {} from {}, the forces on the simpler side give the sagging moment.",
            self._x,
            method.origin,
        )
        for index, (stretch, cut) in enumerate(zip(sections.stretches, cuts, strict=True)):
            written = Sum(tuple((sign * cut.keeps, part) for sign, part in cut.moments(cut.body({})).terms))
            form = sections.form(written.evaluate(), index)
            known = work.compute(work.name(Glyph("M"), MOMENT), written, principle=sections.span(index), form=form)
            pieces.append(Piece(stretch.start, stretch.end, known.value))
        return Piecewise(self._x.symbol, tuple(pieces))

    def _number(self, piece: Piece, start: Exact, end: Exact) -> list[Numbered]:
        group = self._groups[start, end] = []
        for shape in shapes_of(piece.formula, self._x, start, end):
            self._count += 1
            name = self._work.name(Glyph("A", str(self._count)))
            group.append(Numbered(self._count, shape, Known(name, shape.area.evaluate())))
        return group

    def between(self, first: Exact, second: Exact) -> list[Numbered]:
        """The shapes from one place to another. Those of a stretch that is cut short are tabled now."""
        low, high, found = min(first, second), max(first, second), []
        for piece in self.graph.pieces:
            start, end = max(piece.start, low), min(piece.end, high)
            if start < end and (start, end) not in self._groups and (new := self._number(piece, start, end)):
                self._show_part(piece, start, end, new)
            found += self._groups[start, end] if start < end else []
        return found

    def _show_part(self, piece: Piece, start: Exact, end: Exact, shapes: Sequence[Numbered]) -> None:
        work, method, stiffness = self._work, self._method, self._method.stiffness(start)
        for x in (own for own in (start, end) if own not in (piece.start, piece.end)):
            height = shaped(piece.formula * stiffness, self._x, at=Num(x)) / Num(stiffness)
            work.say("At {}, {}.", method.point(x), row(method.curvature, "=", height, "=", height.evaluate()))
        work.say("The part of the diagram from {} to {} has these shapes.", *map(method.point, (start, end)))
        marks = (*self._outlines(shapes), Line(((float(start), 0), (float(end), 0))))
        work.draw(lambda: Figure((Panel(marks, height=_HEIGHT),), size=0.25))
        self.tabulate(shapes)

    def area(self, start: Exact, end: Exact) -> Sum:
        """A₁ + A₂ + …, by name."""
        return Sum(tuple((1, replace(own.area, form=own.area.name.glyph)) for own in self.between(start, end)))

    def deviation(self, start: Exact, end: Exact) -> Sum:
        """The moment of those areas about `end`, as A₁(4) + A₂(1.5) + …"""
        shapes = self.between(start, end)
        return Sum(
            tuple((1, replace(s.area, form=s.area.name.glyph) * Group(Num(end - s.shape.centroid))) for s in shapes)
        )

    def write(self, arms: Sequence[tuple[str, Exact, Exact]] = ()) -> None:
        """The figure and the table. Each of `arms` is a point's name, its x, and the x that its shapes reach to."""
        work, method = self._work, self._method
        work.begin(say("The {} diagram", method.curvature))
        method.give_reason()
        for point in method.points:
            point.introduce(work)
        if not self.shapes:
            work.say("The part of the beam that matters does not bend, so its diagram has no area.")
            return
        if len({method.stiffness(piece.start) for piece in self.graph.pieces}) > 1:
            work.say("Divide {} on each stretch by its own stiffness.", Glyph("M"))
        method.explain_curvature()
        whole = method.reach == (method.run.start, method.run.end)
        part = "" if whole else say(" from {} to {}, which is all that is needed,", *map(method.point, method.reach))
        work.say("Split the diagram{} into shapes whose areas and centroids are known.", part)
        if self._overlaps:
            work.say("Where shapes of both signs share a base, they add up to the diagram.")
        work.draw(self._figure)
        self.tabulate(self.shapes, arms)

    def tabulate(self, shapes: Sequence[Numbered], arms: Sequence[tuple[str, Exact, Exact]] = ()) -> None:
        work, origin = self._work, self._method.origin
        unit = "" if any(own.shape.centroid.symbols for own in shapes) else f" ({work.problem.units.length})"
        header: list[Wording] = ["Shape", "Area"]
        header += [f"Arm to {name}{unit}" for name, _, _ in arms] or [f"Centroid from {origin}{unit}"]
        rows = []
        for own in shapes:
            centroid = own.shape.centroid
            cells: list[Wording] = [say("{}, {}", own.area.name, own.shape.kind), row(own.shape.area, "=", own.area)]
            for _, x, far in arms:
                is_counted = (centroid - x).likely_sign() == (far - centroid).likely_sign()
                cells.append((centroid - x) * (centroid - x).likely_sign() if is_counted else "")
            rows.append(cells if arms else [*cells, centroid])
        heights = [say("{} for {}", height, own.area.name) for own in shapes if (height := self._height(own.shape))]
        if heights:
            work.say("Under a load {} on a length {}, a parabola stands {}", Glyph("w"), Glyph("l"), _bulge(8))
            work.say("off its chord, or {} off the tangent at one end. Here that is {}.", _bulge(2), listed(heights))
        work.table(header, rows, align="lr" + "r" * max(len(arms), 1), results=[own.area for own in shapes])

    def _height(self, shape: Shape) -> Term | None:
        """Where the height of a parabola comes from, since it is no ordinate of the diagram."""
        divisor = {"parabolic segment": 8, "parabolic spandrel": 2, "half parabola": 2}.get(shape.kind)
        piece = self.graph.pieces[self.graph.index(shape.start, 1)]
        if divisor is None or shape.formula == piece.formula:
            return None
        stiffness, curvature = (
            self._method.stiffness(shape.start),
            (coefficients(shape.formula, self._x.symbol) or [])[2],
        )
        load = Num(curvature * stiffness * 2).magnitude
        height = load * Group(Num(shape.end - shape.start)) ** 2 / Num(stiffness * divisor)
        return row(height, "=", height.evaluate())

    @property
    def _overlaps(self) -> bool:
        return any(overlap([own.shape for own in group]) for group in self._groups.values())

    def panel(self, extra: Sequence[Element] = ()) -> Panel:
        method = self._method
        panel = plot(self.graph, method.curvature, NUMBER, self._work.style, height=_HEIGHT)
        return replace(panel, elements=(*map(_bare, panel.elements), *self._divisions(), *extra))

    def _divisions(self) -> Iterator[Element]:
        """The ordinates where a stretch is divided only because a result is wanted there."""
        for before, after in pairwise(self.graph.pieces):
            value = after.formula.at(self._x.symbol, after.start)
            if value and before.formula == after.formula != value:
                yield Label((float(after.start), float(value)), (Num(value),), (0, value.likely_sign()), optional=True)

    def _figure(self) -> Figure:
        work, run, marks = self._work, self._method.run, list(self._outlines(self.shapes))
        edges = [run.start, *(piece.end for piece in self.graph.pieces)]
        level = float(run.legs[0].member.start_point.y)
        beam = [*structure_elements(work.structure), *load_elements(work.loads)]
        beam += [shifted(mark, 0, level) for mark in self._method.lettered()]
        panels = [Panel((*beam, *chain([run.place(x).point for x in edges], "below")))]
        if self._overlaps:
            axis = Line(((float(run.start), 0), (float(run.end), 0)))
            panels += [self.panel(), Panel((*marks, axis, *self._heights()), ("in parts",), _HEIGHT * 1.3)]
        else:
            panels.append(self.panel([mark for mark in marks if not isinstance(mark, Area)]))
        return Figure(tuple(panels), guides=tuple(map(float, edges)))

    def _heights(self) -> Iterator[Element]:
        """How tall each shape is that stands alone on its side of the axis."""
        sides = Counter((own.shape.start, own.shape.sign) for own in self.shapes)
        labels: dict[tuple[Exact, Exact], Element] = {}
        for shape in (own.shape for own in self.shapes if sides[own.shape.start, own.shape.sign] == 1):
            places = (shape.end, shape.start, (shape.start + shape.end) / 2)
            x = max(places, key=lambda x: abs(float(shape.formula.at(self._x.symbol, x))))
            height = shape.formula.at(self._x.symbol, x)
            if shape.kind != "curve":
                labels[x, height] = Label((float(x), float(height)), (Num(height),), (0, shape.sign), optional=True)
        yield from labels.values()

    def _outlines(self, shapes: Sequence[Numbered]) -> Iterator[Element]:
        """Each shape stands on the last one of its sign, with its number inside."""
        x, levels = self._x.symbol, dict[tuple[Exact, int], Exact]()
        for own in shapes:
            shape = own.shape
            below = levels.get((shape.start, shape.sign), ZERO)
            levels[shape.start, shape.sign] = above = below + shape.formula
            lower, upper = (sampled(Piecewise(x, (Piece(shape.start, shape.end, edge),))) for edge in (below, above))
            yield from (Area((*upper, *reversed(lower))), Line((lower[0], *upper, lower[-1])))
            middle = float((below + shape.formula / 2).at(x, shape.centroid))
            yield Label((float(shape.centroid), middle), (str(own.number),), (0, 0), boxed=True)


def _bulge(divisor: int) -> Term:
    return Glyph("w") * Glyph("l") ** 2 / (divisor * Glyph("EI"))


def _bare(element: Element) -> Element:
    """An ordinate as 55/EI. Its unit would only crowd the figure."""
    if isinstance(element, Label) and isinstance(amount := element.text[0], Amount):
        return replace(element, text=(Num(amount.value),))
    return element
