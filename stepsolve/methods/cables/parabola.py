"""A cable under a load that is uniform along the span: the lowest point first, and then the forces."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise
from stepsolve.methods.cables import lengths
from stepsolve.methods.cables.figures import CableSketch
from stepsolve.methods.cables.span import Hanging, Span, sag_glyph
from stepsolve.model.structure import UP
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.figures import Arrow, Dimensions, Dot, Element, Figure, Label, Spread
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import (
    UPWARD,
    Abbreviation,
    Amount,
    Glyph,
    Known,
    Name,
    Num,
    Sum,
    Term,
    fraction,
    root_of,
    row,
)
from stepsolve.working.bodies.free_body import force_principle, moment_principle
from stepsolve.working.phrases import spare_letter
from stepsolve.working.signed import (
    PULL,
    RISE,
    SPAN,
    added,
    as_written,
    cited,
    equated,
    is_rooted,
    letter_for,
    negated,
    product,
)
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.work import Work, recorded

_REACHES = Glyph("l", "1"), Glyph("l", "2")


class Parabola(Hanging):
    """Making one writes the working as far as H. `sag` is a given value or an earlier result.

    Over a girder, its vertical reactions go by one letter, since the ends' names belong to the girder.
    """

    def __init__(
        self,
        work: Work,
        span: Span,
        sketch: CableSketch | None,
        intensity: Known | Num,
        sag: Known | Num,
        *,
        glyph: Glyph = PULL,
    ) -> None:
        super().__init__(work, span, sketch)
        self.intensity, self._on_towers = intensity, span.is_over_girder
        self.origin = spare_letter(span.beam, "OKQ")
        self.depths: list[Known | Num] = [sag, Num(sag.value + span.rise) if span.rise else sag]
        self.reaches = self._find_reaches()
        self.x_lowest = span.left.x + self.reaches[0].value
        self._side = 0 if self.depths[0].value else 1
        shared = work.name(Glyph("V", "cable"), FORCE, UPWARD)
        self._names = [shared if self._on_towers else self.reaction_name(joint) for joint in span.ends]
        self._find_pull(work.name(glyph, FORCE))

    def _find_reaches(self) -> list[Known | Num]:
        work, span, width = self.work, self.span, Num(self.span.width)
        if not span.rise:
            return [Num(span.width / 2)] * 2
        work.begin("Lowest point", "The load is uniform along the span, so the cable hangs in a parabola.")
        if not all(depth.value for depth in self.depths):
            side = 0 if self.depths[1].value else 1
            self.origin = span.ends[side]
            work.say("Its lowest point is the support {}, where it is horizontal.", self.origin)
            return [width, Num(ZERO)] if side else [Num(ZERO), width]
        near, far = self._letters
        work.say(
            "Its lowest point {} is {} below {} and {} below {}. Heights above {} grow as the square of the "
            "distance from it, so its distances from the two supports are in the ratio {}.",
            self.origin,
            *(part for n in (0, 1) for part in (equated(self._letters[n], self.depths[n].value), span.ends[n])),
            self.origin,
            row(_REACHES[0] / _REACHES[1], "=", root_of(near / far)),
        )
        share = self._share(0, span.width)
        first = work.compute(work.name(_REACHES[0], LENGTH), share, form=as_written(share))
        rest = as_written(self._share(1, span.width))
        return [cited(first), cited(work.compute(work.name(_REACHES[1], LENGTH), width - cited(first), form=rest))]

    @cached_property
    def _letters(self) -> list[Term]:
        """For the depth below each support."""
        return [letter_for(self.work, depth.value, "hf", n) for depth, n in zip(self.depths, "12", strict=True)]

    def _depth(self, side: int) -> Term:
        """A sum of symbols goes by its letter."""
        depth = self.depths[side]
        is_long = depth.value.symbols and len(depth.value.terms) > 1 and all(own.value for own in self.depths)
        return Abbreviation(depth, form=self._letters[side]) if is_long and self.span.rise else depth

    @property
    def _roots(self) -> Term:
        return root_of(self._depth(0)) + root_of(self._depth(1))

    def _share(self, side: int, whole: Exact) -> Term:
        """The part of the span, or of its load, between one support and the lowest point."""
        return Num(whole) * root_of(self._depth(side)) / self._roots

    def _half(self, side: int) -> Term:
        reach = self.reaches[side]
        return reach / 2 if isinstance(reach, Known) else Num(reach.value / 2)

    def _find_pull(self, name: Name) -> None:
        work, side = self.work, self._side
        reach, depth, joint = self.reaches[side], self._depth(side), self.span.name(self.span.ends[side])
        work.begin("Horizontal pull")
        if not self.span.rise:
            work.say(
                "Under a uniform load the cable hangs in a parabola, with its lowest point {} at midspan.", self.origin
            )
        work.say(
            "The tension at {} is horizontal, and is the pull {} that every part of the cable carries. "
            "Take the part between {} and {}.",
            *(self.origin, name, joint, self.origin),
        )
        work.draw(lambda: self._figure(name))
        load = self.intensity * reach * self._half(side)
        whole = Num(self.intensity.value * self.span.width**2)
        form = whole / (2 * self._roots**2) if is_rooted(reach.value) else None
        lhs = load - name * depth if side else name * depth - load
        self.pull = work.solve(name, lhs, principle=moment_principle(joint), form=lambda _: form)

    def _figure(self, name: Name) -> Figure:
        sketch, side, span = self.sketch, self._side, self.span
        assert sketch is not None
        end, way = (span.right.x, 1) if side else (span.left.x, -1)
        middle, top, low = (end + self.x_lowest) / 2, sketch.at(end), sketch.at(self.x_lowest)
        level, ends = top[1] + abs(top[0] - low[0]) * 0.03, sorted((top[0], low[0]))
        load = self.intensity.value * self.reaches[side].value
        label = self.intensity * self.reaches[side] if is_rooted(load) else Amount(load, FORCE)
        elements: list[Element] = [
            sketch.line(end, self.x_lowest) if way < 0 else sketch.line(self.x_lowest, end),
            Spread(tuple((x, level) for x in ends), (1, 1), ((0, -1),) * 2, faint=True),
            *sketch.names([span.ends[side]]),
            Dot(low, "point"),
            Label(low, (joint_glyph(self.origin),), (0, -1)),
            Arrow(sketch.at(middle), (0, -1), (label,), "resultant", pulls=True),
            Arrow(top, (0, 1), (self._names[side],), "reaction", pulls=True),
            sketch.pull(end, way, name),
            sketch.pull(self.x_lowest, -way, name),
        ]
        half = _REACHES[side] / 2 if is_rooted(load) else Amount(self.reaches[side].value / 2, LENGTH)
        stops = tuple(sorted((top, sketch.at(middle), low)))
        depth = Dimensions((low, top), ((Amount(self.depths[side].value, LENGTH),),), "left" if side else "right")
        return Figure.of([*elements, Dimensions(stops, ((half,), (half,))), depth], sketch.caption, size=0.62)

    @recorded
    def reactions(self) -> dict[str, Known]:
        work, span = self.work, self.span
        lead = "{} carries the load between itself and {}."
        if self._on_towers:
            work.say(lead, "Each tower", self.origin)
        else:
            work.begin("Reactions", lead, "Each support", self.origin)
        found: dict[str, Known] = {}
        for side, (joint, name) in enumerate(zip(span.ends, self._names, strict=True)):
            load = product(self.intensity, self.reaches[side])
            is_long = is_rooted(load.evaluate())
            form = self._share(side, self.intensity.value * span.width) if is_long else None
            if side and not span.rise:
                first = found[span.ends[0]]
                found[joint] = first if name == first.name else work.compute(name, first.name, first)
            else:
                lhs = added(name, product(load, sign=-1))
                found[joint] = work.solve(name, lhs, principle=force_principle(UP), form=lambda _: form)  # noqa: B023
        return found

    def vertical(self, x: Exact, side: int) -> Sum:
        if x in (self.span.left.x, self.span.right.x):
            is_first = x == self.span.left.x
            return product(cited(self.reactions()[self.span.ends[0 if is_first else 1]]), sign=1 if is_first else -1)
        return product(self.intensity, self._from_lowest(x), sign=(self.x_lowest - x).likely_sign())

    def _from_lowest(self, x: Exact) -> Term:
        """The distance, as a difference."""
        if x == self.x_lowest or (x.symbols and not is_rooted(self.x_lowest)):
            return Num((x - self.x_lowest) * (x - self.x_lowest).likely_sign())
        ends = added(x - self.span.left.x), added(self.reaches[0])
        further, nearer = ends if (x - self.x_lowest).likely_sign() > 0 else ends[::-1]
        return added(further, negated(nearer))

    def verticals(self) -> Piecewise:
        x, span = self.work.variable().symbol, self.span
        return Piecewise(x, (Piece(span.left.x, span.right.x, self.intensity.value * (self.x_lowest - x)),))

    def explain_vertical(self) -> Text:
        return say("the load between that point and {}", self.origin)

    @recorded
    def height(self, x: Exact) -> Known:
        work, distance = self.work, self.depth
        load = letter_for(work, self.intensity.value, "wq")
        rises = load * distance**2 / (2 * PULL)
        if work.is_new(self, "heights"):
            rule = "Under a uniform load {}, the cable rises {} in a distance {} from {}."
            work.begin("Shape", rule, load, rises, distance, self.origin)
        above = self.intensity * self._from_lowest(x) ** 2 / (2 * cited(self.pull)) if x != self.x_lowest else 0
        written = added(self.span.left.y, product(self.depths[0], sign=-1), above)
        return work.compute(self.name_at("y", x, LENGTH), written, form=as_written(written))

    @recorded
    def lowest_x(self) -> Known:
        near = self.reaches[0]
        if isinstance(near, Known) and not self.span.left.x:
            return replace(near, form=as_written(self._share(0, self.span.width)))
        self.work.say("The lowest point {} is at", self.origin)
        return self.work.compute(self.position(), added(self.span.left.x, near))

    def sag(self, sub: str = "") -> Known:
        return self.depths[0] if isinstance(self.depths[0], Known) else self._given_sag(sub=sub)

    @recorded
    def _given_sag(self, *, sub: str) -> Known:
        self.work.say("The sag is given.")
        return self.work.compute(self.work.name(sag_glyph(self.work, sub), LENGTH), self.depths[0])

    def length(self, glyph: Glyph = lengths.LENGTH_GLYPH) -> Known:
        work, span = self.work, self.span
        work.begin("Length")
        if not span.rise:
            return level_length(work, span.width, self.depths[0], glyph)
        limbs = [n for n in (0, 1) if self.depths[n].value]
        work.say("From the lowest point to a support {} along and {} above it, the arc has the length", SPAN, RISE)
        work.formula(lengths.LENGTH_GLYPH, lengths.limb_length(SPAN, RISE))
        names = [Glyph("S", str(n + 1)) if len(limbs) > 1 else glyph for n in limbs]
        parts = [
            lengths.closely(work, name, lengths.limb_length(self.reaches[n], self._depth(n)))
            for n, name in zip(limbs, names, strict=True)
        ]
        known = parts[0] if len(parts) == 1 else lengths.closely(work, glyph, cited(parts[0]) + cited(parts[1]))
        if glyph != lengths.LENGTH_GLYPH:
            return known
        extra = (fraction(2, 3) * (self._depth(n) ** 2 / self.reaches[n]) for n in limbs)
        lengths.series(
            work,
            known.value,
            say("adds {} to the span of each arc", fraction(2, 3) * (RISE**2 / SPAN)),
            added(span.width, *extra),
        )
        return known

    def check(self) -> None:
        work, sides = self.work, [side for side in ((1, 0) if self.span.rise else (1,)) if self.depths[side].value]
        reactions, ends = self.reactions(), [self.span.name(self.span.ends[side]) for side in sides]
        if not work.is_checked:
            work.begin("Check")
        part = "each side of it" if len(sides) > 1 else say("the part between {} and {}", self.origin, ends[0])
        work.say("Moments about {} for {} have not been used.", self.origin, part)
        for side in sides:
            reach, way = self.reaches[side], 1 if side else -1
            parts = (
                (1, cited(reactions[self.span.ends[side]]) * reach),
                (-1, cited(self.pull) * self._depth(side)),
                (-1, self.intensity * reach * self._half(side)),
            )
            work.check(Sum(tuple((sign * way, part) for sign, part in parts)), principle=moment_principle(self.origin))


def level_length(work: Work, width: Exact, sag: Term, glyph: Glyph) -> Known:
    work.say("A parabola of span {} and sag {} has the length", SPAN, RISE)
    work.formula(lengths.LENGTH_GLYPH, lengths.level_length(SPAN, RISE))
    known = lengths.closely(work, glyph, lengths.level_length(Num(width), sag))
    if glyph == lengths.LENGTH_GLYPH:
        lengths.series(work, known.value, lengths.LEVEL_SERIES, lengths.level_series(Num(width), sag))
    return known


def sag_for_length(work: Work, width: Exact, length: Term, glyph: Glyph) -> Known:
    name = work.name(glyph, LENGTH)
    work.say("No formula gives the sag {} from this length, so solve for it numerically.", name)
    return lengths.solve_length(work, name, width, lengths.level_length(Num(width), name), length, grows=True)
