"""The analogous column: a strip along each member, as wide as the member is flexible."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Vector, integral, total
from stepsolve.methods.indeterminate.spans.skeleton import End, Skeleton, Span
from stepsolve.model.curves import T
from stepsolve.model.places import Leg, Run
from stepsolve.model.units import LENGTH, RIGIDITY, Measure
from stepsolve.steps.figures import Area, Dot, Element, Figure, Label, Line
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Integral, Known, Name, Num, Product, Sum, Term, row
from stepsolve.working.signed import added, product, spare_glyph
from stepsolve.working.sketches.outline import joint_names
from stepsolve.working.sketches.to_scale import fitted
from stepsolve.working.symmetry import mirrors_of
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

_SECOND_MOMENT, _STEPS = Measure(0, 3), 8


@dataclass(frozen=True, eq=False)
class Strip:
    """A span, walked with the inside of the frame on the right."""

    ends: tuple[End, End]
    run: Run
    start: Vector
    chord: Vector
    width: Exact
    """If the section varies, a formula in T, the distance from the start."""

    @property
    def varies(self) -> bool:
        return T.name in self.width.symbols

    def summed(self, x: Name, *factors: Exact, limits: tuple[Exact, Exact] | None = None) -> Integral:
        """The integral over its area of a product of formulas in T, written in x."""
        parts = [Group(Num(own.at(T, x.symbol))) for own in (self.width, *factors)]
        integrand = Product((parts[0], parts[1] ** 2) if parts[1:2] == parts[2:] != [] else tuple(parts))
        return Integral(integrand if factors else parts[0].inner, x, *map(Num, limits or (ZERO, self.run.end)))

    @cached_property
    def area(self) -> Exact:
        return integral(self.width, T, ZERO, self.run.end)

    def point(self, distance: Exact) -> Vector:
        return self.start + self.chord * (distance / self.run.end)

    @cached_property
    def middle(self) -> Vector:
        """The centroid of its area."""
        return self.point(
            integral(self.width * T, T, ZERO, self.run.end) / self.area if self.varies else self.run.end / 2
        )


def strips_of(skeleton: Skeleton) -> list[Strip] | None:
    """From the left support to the other, or clockwise round a ring. None if the spans are not one such chain."""
    joints, at = skeleton.structure.joints, {j: [e for e in skeleton.span_of if e.joint == j] for j in skeleton.nodes}
    tips = [joint for joint, ends in at.items() if len(ends) == 1]
    if any(len(ends) > 2 for ends in at.values()) or len(tips) not in (0, 2):
        return None
    end = max(at[min(tips or at, key=lambda joint: joints[joint].xy)], key=lambda own: own.inward.xy[1])
    least, strips = min((span.rigidity for span in skeleton.spans if not span.is_rigid), key=float), list[Strip]()
    while len(strips) < len(skeleton.spans):
        span, far = skeleton.span_of[end], skeleton.far(end)
        chord = joints[far.joint] - joints[end.joint]
        run = _walked(span, end)
        width = ZERO if span.is_rigid else least / end.member.properties.along("EI").at(T, run.legs[0].t(T))
        strips.append(Strip((end, far), run, joints[end.joint], chord, width))
        end = next((own for own in at[far.joint] if own is not far), far)
    return strips if len({skeleton.span_of[own.ends[0]] for own in strips}) == len(strips) else None


def _walked(span: Span, first: End) -> Run:
    back = (Leg(own.member, not own.backwards, span.length - own.end, span.length - own.start) for own in span.run.legs)
    return span.run if first is span.ends[0] else Run(tuple(back)[::-1])


def coordinate(axis: str) -> Glyph:
    """In capitals, since x is also the distance along a member."""
    return Glyph(axis.upper())


class Section:
    """`axes` are the coordinates that the stress may vary with. A hinge has an infinite area, and so no stress."""

    def __init__(self, work: Work, skeleton: Skeleton, strips: Sequence[Strip]) -> None:
        self.work, self.strips, self._structure = work, strips, skeleton.structure
        structure, ends = self._structure, [end for strip in strips for end in strip.ends]
        self.hinges = list(dict.fromkeys(end.joint for end in ends if skeleton.knot_of[end].is_pinned))
        self.axes, self._rise = "x" if skeleton.is_level else "xy", ZERO
        self._roller = next((s for s in structure.supports if s.joint in self.hinges and len(s.restraints) == 1), None)
        self._roller = (
            None if skeleton.is_level or strips[0].ends[0].joint == strips[-1].ends[1].joint else self._roller
        )
        self._through: Vector | None = None
        """The direction of the one axis about which the column can bend, if there is only one."""
        if self._roller or len(self.hinges) > 1:
            points = [structure.joints[joint] for joint in self.hinges]
            self._through = self._roller.restraints[0].direction if self._roller else points[1] - points[0]
            self.axes, self._rise = ("y", self._through.y / self._through.x) if self._through.x else ("x", ZERO)
        area = total(strip.area for strip in strips)
        centroid = sum((strip.middle * strip.area for strip in strips), Vector(ZERO, ZERO)) / area
        self.origin = (
            structure.joints[self._roller.joint if self._roller else self.hinges[0]] if self.hinges else centroid
        )
        self.varies = any(strip.varies for strip in strips)
        self.area: Known | None = None
        self.inertia: dict[str, Known] = {}
        """By "xx", "yy" and "xy": the integral of that product over the area."""

    def place(self, point: Vector, axis: str) -> Exact:
        return self.change(point - self.origin, axis)

    def _widths(self, letter: Glyph) -> None:
        work, x = self.work, self.work.variable()
        if self.varies:
            least = min((end.member.properties.EI for own in self.strips for end in own.ends if own.width), key=float)
            work.say("Only ratios matter, so take the width as 1 where the stiffness is {}.", Amount(least, RIGIDITY))
        elif len({strip.width for strip in self.strips}) > 1:
            work.say(
                "Only ratios matter, so take the width as 1 for {}.",
                listed([s.ends[0].name for s in self.strips if s.width == 1]),
            )
        else:
            work.say("Only ratios matter, so take that as 1.")
        work.say("" if all(strip.width for strip in self.strips) else "A rigid member has no width.")
        for strip in (own for own in self.strips if own.varies):
            first, width = strip.ends[0], row(letter, "=", strip.width.at(T, x.symbol))
            work.say("In {}, at {} from {}, {}.", first.name, x, first.joint, width)

    def change(self, step: Vector, axis: str) -> Exact:
        return step.x if axis == "x" else step.y - self._rise * step.x

    def _moment(self, first: str, second: str) -> Sum:
        """Each strip's own second moment, and that of its area at its centre."""
        terms: list[tuple[int, Term]] = []
        for strip in self.strips:
            at, own = (
                [self.place(strip.middle, a) for a in (first, second)],
                [self.change(strip.chord, a) for a in (first, second)],
            )
            parts = [_both(*at), Sum(tuple((sign, part / 12) for sign, part in _both(*own).terms))]
            if strip.varies:
                along = [self.place(strip.point(T), axis) for axis in (first, second)]
                terms.append((1, strip.summed(self.work.variable(), *along)))
            elif (inner := added(*parts)).terms and strip.area:
                terms.append((1, Num(strip.area) * Group(inner, "[")))
        return Sum(tuple(terms))

    @property
    def is_sound(self) -> bool:
        """Whether it resists bending about every axis, as a sloping straight line does not."""
        (xx, xy), (_, yy) = (
            [self._moment(a, b).evaluate() for b in self.axes[0] + self.axes[-1]] for a in self.axes[0] + self.axes[-1]
        )
        return abs(float(xx * yy - xy * xy if self.axes[1:] else xx)) > 1e-12 * abs(
            float(xx * yy if self.axes[1:] else xx)
        )

    @cached_property
    def _mirrored(self) -> set[str]:
        """The coordinates that a symmetry of the section reverses about its origin."""
        if self._structure.is_beam and len(self.strips) == 1 and not (self.hinges or self.strips[0].varies):
            return {"x"}
        bare = mirrors_of(self.work.fork((), silent=True))
        return {mirror.axis for mirror in bare if mirror.at == self.origin.along(mirror.axis)}

    def write(self, loads: Sequence[tuple[Term, Vector]]) -> None:
        work, strips = self.work, self.strips
        letter = spare_glyph(work, "bt")
        work.begin(
            "Analogous column",
            "Its section has the shape of the {}, and the width {}.",
            self._structure.noun,
            row(letter, "=", 1, "/", Glyph("EI")),
        )
        self._widths(letter)
        work.say(self._where())
        work.draw(lambda: self._figure(loads))
        if not self.hinges:
            self._centroid()
        if len(strips) > 1:
            columns: list[tuple[Wording, list[Exact]]] = [
                (Glyph("L"), [s.run.end for s in strips]),
                (letter, [s.width.at(T, work.variable().symbol) if s.varies else s.width for s in strips]),
            ]
            columns.append(("Area" if self.varies else row(letter, Glyph("L")), [strip.area for strip in strips]))
            columns += [(coordinate(axis), [self.place(strip.middle, axis) for strip in strips]) for axis in self.axes]
            columns += [
                (Glyph("l", axis.upper()), [self.change(s.chord, axis) for s in strips])
                for axis in self.axes
                if not self._structure.is_beam
            ]
            header = [head if head is letter else column_head(work, head, LENGTH, values) for head, values in columns]
            rows = zip([s.ends[0].name for s in strips], *(map(Amount, values) for _, values in columns), strict=True)
            reach = (
                ""
                if self._structure.is_beam
                else say(", and how far it reaches along {}", listed(list(map(coordinate, self.axes))))
            )
            work.table(
                ["Strip", *header], list(rows), caption=say("Each strip’s area and the place of its centre{}", reach)
            )
        for pair in ("xx", "yy", "xy"):
            if pair == "xy" and self.axes == "xy" and self._mirrored:
                work.say("The section is symmetric, so it has no product of inertia.")
            elif set(pair) <= set(self.axes):
                self._inertia(pair, letter)

    def _inertia(self, pair: str, width: Glyph) -> None:
        name = self.work.name(Glyph("I", {"xx": "y", "yy": "x"}.get(pair, pair).upper()), _SECOND_MOMENT)
        own = [Glyph("L") if self._structure.is_beam else Glyph("l", axis.upper()) for axis in pair]
        at, own_term = (
            first**2 if first == second else row(first, second) for first, second in (map(coordinate, pair), own)
        )
        general = row(*["Σ"] * (len(self.strips) > 1), width, Glyph("L"), Group(at + own_term / 12))
        if self.varies:
            general = row("∫", width, at, " ", Glyph("d"), self.work.variable())
        self.inertia[pair] = self.work.compute(name, general, self._moment(*pair))

    def _where(self) -> Text:
        ways = {"x": "to the right", "y": "upward"}
        measure = listed([say("{} {}", coordinate(axis), ways[axis]) for axis in self.axes])
        hinge = "A hinge has no stiffness, so it is an infinite area."
        if self._roller:
            cause = say("The roller at {} can turn and slide, so the column bends only about", self._roller.joint)
            return say("{} the line of its reaction. Measure {} from that line.", cause, measure)
        if self._through:
            cause = say("With those at {}, the column can bend only about the line through them.", listed(self.hinges))
            return say("{} {} Measure {} from that line.", hinge, cause, measure)
        if self.hinges:
            cause = say("The {} turns freely at {}, so the centroid is there.", self._structure.noun, self.hinges[0])
            return say("{} {} Measure {} from it.", hinge, cause, measure)
        return say("Measure {} from its centroid {}.", measure, self._centre)

    @property
    def _centre(self) -> Glyph:
        return Glyph(next(letter for letter in (*"OGQ", "O'") if letter not in self._structure.joints))

    def _centroid(self) -> None:
        work, strips, corner = self.work, self.strips, self.strips[0].start
        areas = (
            own.summed(work.variable())
            if own.varies
            else Num(own.run.end)
            if own.width == 1
            else product(own.width, own.run.end)
            for own in strips
        )
        work.say("Its area is")
        self.area = work.compute(work.name(Glyph("A", "c"), LENGTH), added(*areas))
        ways = {"x": "along it" if self._structure.is_beam else "across it", "y": "up it"}
        if middles := [f"midway {ways[axis]}" for axis in self.axes if axis in self._mirrored]:
            work.say("By symmetry, {} is {}.", self._centre, listed(middles))
        if left := [axis for axis in self.axes if axis not in self._mirrored]:
            words = [{"x": "to the right of", "y": "above"}[axis] for axis in left]
            work.say(
                "From the strips’ areas and centres, {} is {} {} by",
                self._centre,
                listed(words),
                strips[0].ends[0].joint,
            )
        for axis in left:
            moments = added(
                *(
                    own.summed(work.variable(), (own.point(T) - corner).along(axis))
                    if own.varies
                    else product(own.area, (own.middle - corner).along(axis))
                    for own in strips
                )
            )
            work.compute(work.name(Glyph("d", axis.upper()), LENGTH), moments / self.area)

    def _figure(self, loads: Sequence[tuple[Term, Vector]]) -> Figure:
        structure = self._structure
        joints = list(dict.fromkeys(end.joint for strip in self.strips for end in strip.ends))
        size, step = fitted((structure.joints[joint].xy for joint in joints), (230, 120))
        elements: list[Element] = []
        widths = {s: [float(s.width.at(T, s.run.end * n / _STEPS)) for n in range(_STEPS + 1)] for s in self.strips}
        widest = max(map(max, widths.values()))
        for strip in self.strips:
            first, chord = complex(*strip.start.xy), complex(*strip.chord.xy)
            edges = [
                first + chord * n / _STEPS + side * chord / abs(chord) * 4j * step * max(widths[strip][n] / widest, 0.1)
                for side in (1, -1)
                for n in range(_STEPS + 1)[::side]
            ]
            corners = tuple((z.real, z.imag) for z in edges)
            elements += [Area(corners, "dark"), Line((*corners, corners[0]))]
        elements += [*joint_names(structure, joints), *(Dot(structure.joints[joint].xy) for joint in self.hinges)]
        places: dict[Vector, list[Term]] = {}
        for name, point in loads:
            places.setdefault(point, []).append(name)
        for point, names in places.items():
            elements += [Dot(point.xy, "point"), Label(point.xy, listed(names, ","), (0.3, 1))]
        origin = complex(*self.origin.xy)
        ways = [complex(*self._through.xy)] if self._through else [1j] if self.axes == "x" else [1j, 1]
        for way in (own / abs(own) for own in ways):
            shares = [0.0, *(((complex(*structure.joints[j].xy) - origin) / way).real for j in joints)]
            ends = (origin + way * reach for reach in (min(shares) - 16 * step, max(shares) + 16 * step))
            elements.append(Line(tuple((z.real, z.imag) for z in ends), "dashed"))
        elements += [] if self.hinges else [Label(self.origin.xy, (self._centre,), (1, -1))]
        axes = "axes" if len(ways) > 1 else "axis"
        return Figure.of(
            elements,
            say("The column’s section, with its {} dashed{}", axes, " and its loads at the dots." if loads else "."),
            size=size,
        )


def _both(first: Exact, second: Exact) -> Sum:
    """Their product, as a square if they are the same."""
    if first == second and first:
        return Sum(((1, Num(first * first.likely_sign()) ** 2),))
    return product(first, second)
