"""A catenary's shape and forces, each from the distance between a point and the lowest one."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise, apply, exact, provisos
from stepsolve.errors import ProblemError
from stepsolve.methods.cables import lengths
from stepsolve.methods.cables.catenary import curve
from stepsolve.methods.cables.catenary.figures import piece_figure, whole_figure
from stepsolve.methods.cables.catenary.parameter import find_parameter
from stepsolve.methods.cables.figures import CableSketch
from stepsolve.methods.cables.span import Hanging, Span, sag_glyph
from stepsolve.model.units import FORCE, INTENSITY, LENGTH
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount, Call, Glyph, Known, Name, Num, Sum, Term, root_of, row
from stepsolve.working.signed import PULL, added, as_written, cited, equated, negated, product, spare_glyph, squared
from stepsolve.working.work import Work, recorded

# Of the span over c. At the first, the sag is some 17 spans. Beyond the others, floating point can confirm nothing.
_DEEPEST, _FLATTEST_TESTED, _DEEPEST_TESTED = 12, 1e-3, 200
_INSIDE = "the lowest point lies between the supports"


class Catenary(Hanging):
    """Making one writes the working as far as H. Side 0 is the left of the lowest point, and side 1 the right.

    `mark` is a subscript for the shape before a change of temperature.
    """

    def __init__(
        self,
        work: Work,
        span: Span,
        sketch: CableSketch | None,
        fact: str,
        size: Known | Num,
        heights: Mapping[str, Exact],
        mark: str = "",
    ) -> None:
        super().__init__(work, span, sketch)
        if span.uniform is None:
            raise ProblemError("these loads lift the cable, so it cannot hang in a catenary")
        self.fact, self.size, self._heights, self._mark = fact, size, heights, mark
        self.weight, self.rise = Num(span.uniform), Num(span.rise * span.rise.likely_sign())
        self.higher = int(span.rise.likely_sign() >= 0)
        self.letters = curve.Letters(work, span, span.uniform)
        self._flat = next((n for n in (0, 1) if fact == "sag" and not size.value + span.rise * n), None)
        """The support at which the cable is given to be horizontal."""
        self.tensions_at: dict[str, Known] = {}
        """Those that have been found at the supports, for the check."""
        self._as_found: dict[Name, Known] = {}
        self._reactions: dict[str, Known] = {}
        self._introduce()
        with ExitStack() as self._figures:
            self._find_parameter()
            self.reaches = self._find_reaches()
            """From each support to the lowest point. One is negative if that lies beyond its support."""
            self.x_lowest = span.left.x + self.reaches[0].value
            self.is_open = bool((self.reaches[0].value / span.width).symbols)
            self.is_inside = self.is_open or all(reach.value >= 0 for reach in self.reaches)
        self._show_lowest()

    def _draw(self) -> None:
        """Here, though what it shows is found below."""
        if not self._mark:
            self._figures.enter_context(self.work.drawn_first(partial(whole_figure, self)))

    def _introduce(self) -> None:
        work, letters, span = self.work, self.letters, self.span
        if self._flat is not None:
            letters.origin = span.ends[self._flat]
        elif not span.rise:
            letters.origin = span.run.joint_at(span.left.x + span.width / 2) or letters.origin
        if not work.is_new(Catenary):
            return
        c, u, z, s = letters.c, letters.u, letters.z, letters.s
        work.begin(
            "The catenary",
            "The load {} is spread along the cable itself, so the curve is a catenary. At its lowest point {} the "
            "tension is the horizontal pull {}. Take a piece of length {}, from {} to a point {} that is {} along "
            "and {} higher. Let {}.",
            *(equated(letters.w, self.weight.value, INTENSITY), letters.origin, PULL, s, letters.origin, letters.point),
            *(u, z, row(c, "=", PULL, "/", letters.w)),
        )
        work.draw(partial(piece_figure, letters))
        with work.folded():
            dz, ds, du = (row(Glyph("d"), letter) for letter in (z, s, u))
            work.begin(
                "Equilibrium of the piece",
                "The tension at {} has the components {} and {}, and lies along the cable. So {}, "
                "and {}. Integrating from {} gives {}, and then the slope gives {}.",
                *(letters.point, PULL, letters.w * s, row(dz, "/", du, "=", s, "/", c)),
                *(row(ds, "/", du, "=", root_of(1 + (s / c) ** 2)), letters.origin, s, z),
            )
        work.begin("Standard results", "The equilibrium of that piece gives")
        work.formula(z, curve.height(c, u))
        work.formula(s, curve.arc(c, u))
        work.formula(Glyph("T"), PULL + letters.w * z, PULL * Call("cosh", u / c))

    def _find_parameter(self) -> None:
        work, span, letters = self.work, self.span, self.letters
        name, pull = work.name(replace(letters.c, sub=self._mark), LENGTH), work.name(Glyph("H", self._mark), FORCE)
        is_first = work.is_new(Catenary, "parameter")
        work.begin(say("{} {}", "The parameter" if is_first else "The new value of", letters.c))
        if is_first and not span.rise:
            work.say("The supports are level, so {} is at midspan.", letters.origin)
        if self.fact == "H":
            self.take_pull(pull, self.size.value)
        if not span.rise or self._flat is not None:
            self._draw()
        c = find_parameter(self, name)
        depth = span.width / c.value
        if float(depth) > (_DEEPEST_TESTED if depth.symbols else _DEEPEST):
            cause = "give its symbols numbers" if depth.symbols else "check the sizes and their units"
            raise ProblemError(f"this cable would hang almost straight down from its supports: {cause}")
        self.c = replace(c, form=name) if self.fact == "H" and depth.symbols else c
        if self.fact != "H":
            self.pull = work.compute(pull, letters.w * name, self.weight * c)

    @property
    def known_point(self) -> tuple[str, Exact, Exact]:
        """The inner joint whose height is given, with its x and y."""
        joint, *others = (joint for joint in self.span.beam.line[1:-1] if joint in self._heights)
        if others:
            raise ProblemError(f"one height fixes a catenary's shape, so give {others[0]} its x alone")
        return joint, self.span.run.stations[joint], self._heights[joint]

    def explain_middle(self) -> None:
        work, letters = self.work, self.letters
        if work.is_new(Catenary, "middle"):
            work.say(
                "The supports are {} apart and differ in level by {}. Let {} be the horizontal distance from {} to "
                "midspan. Subtracting the heights {} of the two supports gives",
                *(equated(letters.span, self.span.width), equated(letters.rise, self.rise.value), letters.m),
                *(letters.origin, letters.z),
            )
            level = curve.level_length(letters.c, letters.span)
            work.formula(letters.rise, level * Call("sinh", letters.m / letters.c))

    def glyph(self, letter: str, side: int) -> Glyph:
        """For a reach `l`, a height `h` or an arc `s` between the lowest point and a support."""
        sub = ",".join(filter(None, (self.span.ends[side] if self.span.rise or letter != "h" else "", self._mark)))
        return sag_glyph(self.work, sub) if letter == "h" else spare_glyph(self.work, letter + "t", sub)

    def reach_label(self, side: int) -> Term:
        reach = self.reaches[side]
        return reach.name if isinstance(reach, Known) else Amount(reach.value, LENGTH)

    def _found(self, name: Name, *sides: Term) -> Known:
        """In symbols, a result that is built on others reads best in their names."""
        form = as_written(sides[-1]) if self.span.rise else None
        self._as_found[name] = self.work.compute(name, *sides, form=form)
        return cited(self._as_found[name])

    def _is_found(self, letter: str, side: int) -> bool:
        return any(name.glyph == self.glyph(letter, self._side(side)) for name in self._as_found)

    def _name(self, letter: str, side: int) -> Name:
        return self.work.name(self.glyph(letter, side), LENGTH)

    def _find_reaches(self) -> list[Known | Num]:
        work, span, letters, width = self.work, self.span, self.letters, Num(self.span.width)
        if not span.rise:
            return [Num(span.width / 2)] * 2
        if self._flat is not None:
            return [width, Num(ZERO)] if self._flat else [Num(ZERO), width]
        work.begin("Lowest point", "It is nearer to the lower support than to the higher.")
        self._draw()
        if self.fact == "sag":
            first: Term = curve.reach_for(self.c, self.size)
        else:
            self.explain_middle()
            work.say("The distance of {} from midspan is", letters.origin)
            name = work.name(replace(letters.m, sub=self._mark), LENGTH)
            middle = self._found(name, curve.middle(self.c, width, self.rise))
            first = added(span.width / 2, product(middle, sign=-1 if self.higher else 1))
        work.say("Horizontally, the distances from {} to the supports are", letters.origin)
        near = self._found(self._name("l", 0), first)
        return [near, self._found(self._name("l", 1), added(width, product(near, sign=-1)))]

    def _show_lowest(self) -> None:
        if not self.is_inside:
            self.work.say(
                "The negative distance puts {} beyond {}, where the curve would go if it were continued. "
                "The cable itself rises all the way from {}.",
                *(self.letters.origin, *[self.span.ends[1 - self.higher]] * 2),
            )

    def _side(self, side: int) -> int:
        """Between level supports, the right half stands for both."""
        return side if self.span.rise else 1

    def top(self, side: int) -> Known | Num:
        """The height of a support above the lowest point."""
        if self.fact == "sag":
            return Num(self.size.value + self.span.rise * side)
        return self._top(self._side(side))

    @recorded
    def _top(self, side: int) -> Known:
        work, span, letters = self.work, self.span, self.letters
        first = self._side(self.higher if self.fact == "max_tension" else 0)
        if side != first:
            return self._found(self._name("h", side), added(self.top(first), span.rise * (side - first)))
        name, end = self._name("h", side), span.ends[side] if span.rise else "each support"
        if self.fact == "max_tension":
            work.say("The tension at {} is known, and gives its height above {}.", end, letters.origin)
            return work.solve(name, self.pull + self.weight * name, self.size, kind="condition")
        if self.fact != "point":
            work.say("The height of {} above {} is", end, letters.origin)
            return self._found(name, curve.height(self.c, self.reaches[side]))
        joint, x, y = self.known_point
        if x == self.x_lowest:
            work.say("The depth of {} is the sag.", joint)
        else:
            rule = "The height of {} above {} is its height above {}, plus that of {} above {}."
            work.say(rule, end, letters.origin, joint, joint, letters.origin)
        return self._found(name, added(span.left.y - y, self._above(x)))

    def arc(self, side: int) -> Known:
        """The length of cable between the lowest point and a support."""
        return self._arc(self._side(side))

    @recorded
    def _arc(self, side: int) -> Known:
        name = self._name("s", side)
        if self.fact == "length" and side:
            rest = added(self.size, product(self.arc(0), sign=-1)) if self.span.rise else self.size / 2
            return self._found(name, rest)
        return self._found(name, curve.arc(self.c, self.reaches[side]))

    @recorded
    def _arcs(self) -> list[Known | Num]:
        if self._flat is not None:
            self.work.say("The length of cable from {} to {} is", self.letters.origin, self.span.ends[1 - self._flat])
        elif self.span.rise:
            self.work.say("The lengths of curve from {} to the supports are", self.letters.origin)
        else:
            self.work.say("The length of cable from {} to either support is", self.letters.origin)
        return [self.arc(side) if self.reaches[side].value else Num(ZERO) for side in (0, 1)]

    def distance(self, x: Exact) -> Term:
        """From the lowest point. Its sign does not matter to a cosh."""
        along = x - self.span.left.x
        if isinstance(self.reaches[0], Num):
            gap = along - self.reaches[0].value
            return Num(gap * gap.likely_sign())
        ends = added(along), added(self.reaches[0])
        further, nearer = ends if (x - self.x_lowest).likely_sign() > 0 else ends[::-1]
        return added(further, negated(nearer))

    def _above(self, x: Exact) -> Term:
        return curve.height(self.c, self.distance(x)) if x != self.x_lowest else Sum(())

    @recorded
    def reactions(self) -> dict[str, Known]:
        work, span, found = self.work, self.span, list[Known]()
        work.begin("Reactions")
        arcs = self._arcs()
        if self._flat is not None:
            work.say("The cable is horizontal at {}, so the other support carries all its weight.", self.letters.origin)
        elif self.is_inside:
            work.say("Each support carries the weight of the cable between itself and {}.", self.letters.origin)
        else:
            work.say(
                "The vertical force at each is {} times that length, and a negative one pulls down.", self.letters.w
            )
        for joint, arc in zip(span.ends, arcs, strict=True):
            name = self.reaction_name(joint)
            sides = (found[0].name, found[0]) if found and not span.rise else (product(self.weight, arc),)
            found.append(work.compute(name, *sides, form=as_written(sides[-1]) if span.rise else None))
        self._reactions = dict(zip(span.ends, found, strict=True))
        return self._reactions

    def vertical(self, x: Exact, side: int) -> Sum:
        if x in (self.span.left.x, self.span.right.x):
            is_first = x == self.span.left.x
            return product(cited(self.reactions()[self.span.ends[0 if is_first else 1]]), sign=1 if is_first else -1)
        way = (self.x_lowest - x).likely_sign()
        return product(self.weight, self._arc_to(x), sign=way) if way else Sum(())

    @recorded
    def _arc_to(self, x: Exact) -> Known:
        return self._found(self.name_at(self.letters.s.base, x, LENGTH), curve.arc(self.c, self.distance(x)))

    def verticals(self) -> Piecewise:
        x, span = self.work.variable().symbol, self.span
        formula = self.pull.value * apply("sinh", (self.x_lowest - x) / self.c.value)
        return Piecewise(x, (Piece(span.left.x, span.right.x, formula),))

    def explain_vertical(self) -> Text:
        return say(
            "the weight {} of the curve between that point and {}", self.letters.w * self.letters.s, self.letters.origin
        )

    @recorded
    def height(self, x: Exact) -> Known:
        work, span = self.work, self.span
        name = self.name_at("y", x, LENGTH)
        if (joint := span.run.joint_at(x)) in self._heights and (self.fact == "point" or joint in span.ends):
            work.say("The height of {} is given.", joint or "")
            return work.compute(name, self._heights[joint or ""])
        is_first = work.is_new(self, "heights")
        if is_first:
            work.begin("Shape")
        depth = self.top(0)
        if is_first:
            work.say(
                "To find the height of a point, go down from {} to {} and then up the curve.",
                span.ends[0],
                self.letters.origin,
            )
        written = added(span.left.y, product(depth, sign=-1), self._above(x))
        return work.compute(name, written, form=as_written(written))

    def require_inside(self) -> bool:
        """Whether the lowest point of the curve is on the cable. In symbols, the page supposes so."""
        if self.is_open and _INSIDE not in provisos().in_words:
            provisos().in_words.append(_INSIDE)
        return self.is_inside

    @recorded
    def lowest_x(self) -> Known:
        near, span = self.reaches[0], self.span
        if not self.require_inside():
            self.work.say("The cable is lowest at {}.", span.ends[1 - self.higher])
            return self.work.compute(self.position(), (span.right if self.higher == 0 else span.left).x)
        if isinstance(near, Known) and not span.left.x:
            return self._as_found[near.name]
        self.work.say("The lowest point {} is at", self.letters.origin)
        return self.work.compute(self.position(), added(span.left.x, near))

    def sag(self, sub: str = "") -> Known:
        return self._sag()

    @recorded
    def _sag(self) -> Known:
        work, span = self.work, self.span
        if self.fact != "sag" and self.require_inside():
            if not self._is_found("h", 0):
                work.begin("Sag")
            top = self.top(0)
            assert isinstance(top, Known)
            return self._as_found.get(top.name, top)
        name = work.name(sag_glyph(work, self._mark), LENGTH)
        if self.fact == "sag":
            work.say("The sag is given.")
            return work.compute(name, self.size)
        work.begin(
            "Sag",
            "The cable is lowest at {}, so its greatest depth below {} is",
            span.ends[1 - self.higher],
            span.ends[0],
        )
        return work.compute(name, ZERO if self.higher else self.rise)

    def length(self, glyph: Glyph = lengths.LENGTH_GLYPH) -> Known:
        work = self.work
        work.begin("Length" if glyph == lengths.LENGTH_GLYPH else "Length at first")
        first, last = self._arcs()
        work.say(
            "Add the two lengths from {}."
            if first.value and last.value
            else "The whole cable lies to one side of {}, so",
            self.letters.origin,
        )
        if self.is_open:
            return work.compute(work.name(glyph, LENGTH), first + last, form=first + last)
        whole = added(first, last) if self.span.rise else 2 * last
        if glyph != lengths.LENGTH_GLYPH:
            return lengths.closely(work, glyph, whole)
        # To as many figures as its parts were found to.
        value = whole.evaluate()
        form = None if value.symbols else Num(exact(value.decimalised().fraction), figures=work.style.carried)
        return work.compute(work.name(glyph, LENGTH), whole, form=form)

    def at_each_size(self, test: Callable[[], object]) -> None:
        def where_possible() -> None:
            if not depth.symbols or _FLATTEST_TESTED < float(depth) < _DEEPEST_TESTED:
                test()

        depth = self.span.width / self.c.value
        self.work.at_each_size(where_possible)

    def check(self) -> None:
        """One of the two sides rests on the fact that was given and the other on c, so a wrong c cannot pass."""
        work, span, letters = self.work, self.span, self.letters
        in_symbols = bool((span.width / self.c.value).symbols)
        first, *others = [side for side in ((0,) if in_symbols else (1, 0)) if self.reaches[side].value]
        sides = [first, *(side for side in others if span.rise and self._is_found("s", side))]
        work.begin("Check")
        if not self._is_found("s", first):
            if self.fact == "length" and span.rise:
                self._arcs()
            else:
                work.say("The length of curve from {} to {} is", letters.origin, span.ends[self._side(first)])
        parts = {side: (self.arc(side), self.top(side)) for side in sides}
        work.say(
            "The tension at {} must come out the same from its two components as from {}.",
            span.ends[first] if len(sides) == 1 and span.rise else "each support",
            PULL + letters.w * letters.z,
        )
        if in_symbols:
            work.say("It does, since the square of a cosh exceeds that of the sinh by one.")
        for side, (arc, top) in parts.items():
            joint, tension = span.ends[side], None
            if in_symbols and isinstance(top, Known):
                arc, top = self._as_found[arc.name], self._as_found[top.name]
            vertical = product(self.weight, arc)
            if not in_symbols:
                vertical, tension = added(self._reactions.get(joint, vertical)), self.tensions_at.get(joint)
            work.check(
                root_of(self.pull**2 + squared(vertical)),
                tension or added(self.pull, product(self.weight, top)),
                lead=f"At {joint}" if len(sides) > 1 else "",
            )
