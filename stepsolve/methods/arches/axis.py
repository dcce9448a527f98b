"""The curve of an arch: its equation, and its height and slope at a section."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Vector, exact
from stepsolve.methods.spans.terms import RISE, SPAN, added, angle_from, product, squared
from stepsolve.methods.wording import at_argument
from stepsolve.methods.work import Work
from stepsolve.model.curves import T
from stepsolve.model.places import Run
from stepsolve.model.units import DEGREES, LENGTH, NUMBER, Measure
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount, Call, Glyph, Known, Name, Num, Sum, Term, root_of, row

THETA, RADIUS = Glyph("theta"), Glyph("R")


@dataclass(frozen=True)
class Incline:
    """The rib's direction at a section."""

    angle: Known
    """To the horizontal, measured the way that `way` says."""
    way: int
    """+1 where the rib rises to the right, -1 where it falls, and 0 where it is level."""
    cosine: Term
    sine: Term


class ArchAxis:
    def __init__(self, work: Work) -> None:
        assert work.structure.arch is not None
        self.work, self.shape, self.run = work, work.structure.arch, Run.of_line(work.structure)
        self.first, self.crown, self.last = (work.structure.joints[joint] for joint in self.shape.joints)
        self.span, self.x = self.last.x - self.first.x, work.variable()
        self.chord_slope = (self.last.y - self.first.y) / self.span
        self.is_symmetric = not self.chord_slope and (self.crown.x - self.first.x) * 2 == self.span
        self.rise = self.crown.y - self.chord(self.crown.x)
        """Of the inner joint above the chord."""
        self.glyph = Glyph("y'" if self.first.y or self.last.y else "y")
        """The height above the chord, which is primed unless it is the y coordinate too."""

    def chord(self, x: Exact) -> Exact:
        return self.first.y + self.chord_slope * (x - self.first.x)

    @cached_property
    def above_chord(self) -> Exact:
        return self.shape.height.at(T, self.x.symbol) - self.chord(self.x.symbol)

    @property
    def lean(self) -> Sum:
        """The chord's slope, as its rise over the span."""
        rise = self.last.y - self.first.y
        sign = rise.likely_sign()
        return product(Num(rise * sign) / Num(self.span), sign=sign) if sign else Sum(())

    def chord_term(self, x: Term) -> Sum:
        return added(self.first.y, product(self.lean, self._from(self.first.x, x)))

    def _from(self, origin: Exact, x: Term) -> Sum:
        return added(x, -origin)

    def locate_crown(self) -> None:
        """For an arch given by the crown's height over each springing."""
        if self.shape.by_heights:
            self.work.once((self, "crown"), self._locate_crown)

    def _locate_crown(self) -> None:
        work, (first, crown, last) = self.work, self.shape.joints
        near, far = (Num(self.crown.y - end.y) for end in (self.first, self.last))
        (l1, l2), (h1, h2) = ([Glyph(letter, n) for n in "12"] for letter in "lh")
        name, span = work.name(l1, LENGTH), Num(self.span)
        work.begin(
            "Position of the crown", "Let {} be {} from {} and {} from {}, along the span.", crown, l1, first, l2, last
        )
        if self.shape.centre is None:
            work.say(
                "On a parabola the drop from the crown grows as the square of the distance, so {}.",
                row(l1 / l2, "=", root_of(h1 / h2)),
            )
            work.compute(
                name, *(w * root_of(a) / (root_of(a) + root_of(b)) for w, a, b in ((SPAN, h1, h2), (span, near, far)))
            )
        else:
            work.say("Each half gives the circle’s diameter as {}, and the two must agree.", (SPAN**2 + RISE**2) / RISE)
            work.root(
                name, self.crown.x - self.first.x, (name**2 + near**2) / near, ((span - name) ** 2 + far**2) / far
            )

    def explain(self) -> None:
        """Write the equation of the curve."""
        self.locate_crown()
        self.work.once((self, "shape"), self._parabola if self.shape.centre is None else self._circle)

    def _heights(self) -> Text:
        base = "the chord" if self.chord_slope else "the springings"
        origin = "the origin" if self.first.x else self.shape.joints[0]
        return say("With {} measured from {}, its height above {} is", self.x, origin, base)

    def _parabola(self) -> None:
        work, x = self.work, self.x
        work.begin("Shape of the rib")
        if self.is_symmetric:
            span, rise = (
                row(glyph, "=", Amount(size, LENGTH)) for glyph, size in ((SPAN, self.span), (RISE, self.rise))
            )
            work.say("The parabola has the span {} and the rise {}.", span, rise)
        else:
            above = Amount(self.rise, LENGTH)
            work.say(
                "The parabola meets its chord at both ends, and is {} above it at {}.", above, self.shape.joints[1]
            )
        work.say(self._heights())
        general = [4 * RISE * x * (SPAN - x) / SPAN**2] if self.is_symmetric and not self.first.x else []
        work.compute(work.name(self.glyph, LENGTH), *general, self.height_term(x))

    def _circle(self) -> tuple[Known, Term, Term]:
        work, centre = self.work, self.shape.centre
        assert centre is not None
        name = work.name(RADIUS, LENGTH)
        if self.is_symmetric and self.rise == self.shape.radius:
            work.begin("Shape of the rib", "It is a semicircle, with its centre midway between the springings.")
            return work.compute(name, self.shape.radius), Num(centre.x), Num(centre.y)
        if self.is_symmetric:
            rule = row(RISE * (2 * RADIUS - RISE), "=", (SPAN / 2) ** 2)
            work.begin(
                "Shape of the rib",
                "The span {} and the vertical diameter are chords of one circle, so with the rise {} its radius "
                "follows from {}.",
                *(SPAN, RISE, rule),
            )
            rise = Num(self.rise)
            radius = work.solve(name, rise * (2 * name - rise), Num(self.span / 2) ** 2, kind="condition")
            drop = row(RADIUS - RISE, "=", Amount(self.first.y - centre.y, LENGTH))
            work.say("The centre is at midspan, {} below the springings.", drop)
            return radius, Num(centre.x), Num(centre.y)
        across, up = (work.name(Glyph(letter, "0"), LENGTH) for letter in (self.x.key, "y"))
        work.begin(
            "Shape of the rib", "The centre {} is equally far from the three joints.", row("(", across, ",", up, ")")
        )

        def square(point: Vector, x: Term, y: Term) -> Term:
            return squared(added(x, -point.x)) + squared(added(y, -point.y))

        lines = [
            work.state(square(self.first, across, up), square(point, across, up), kind="condition")
            for point in (self.crown, self.last)
        ]
        x, y = work.solve_together(lines, [across, up])
        return work.compute(name, root_of(square(self.first, x, y))), x, y

    @property
    def circle(self) -> tuple[Known, Term, Term]:
        """The radius and the centre's coordinates."""
        self.locate_crown()
        return self.work.once((self, "shape"), self._circle)

    def _rest(self, x: Term) -> Sum:
        return added(self.last.x, product(x, sign=-1))

    def _bulge(self) -> tuple[list[Term], Term]:
        """The factor of x(l − x), as its top and its bottom."""
        if self.is_symmetric:
            return [Num(exact(4)), Num(self.rise)], Num(self.span) ** 2
        return [Num(self.rise)], Num(self.crown.x - self.first.x) * Num(self.last.x - self.crown.x)

    def upright(self, x: Term) -> Term:
        """On a circle, the height above the centre."""
        radius = self.circle[0]
        offset = self.inward(x)
        return root_of(radius**2 - squared(offset)) if offset.evaluate() else radius

    def inward(self, x: Term) -> Sum:
        """On a circle, how far the centre lies to the right."""
        return added(self.circle[1], product(x, sign=-1))

    def height_term(self, x: Term) -> Term:
        """The height above the chord."""
        if self.shape.centre is None:
            top, bottom = self._bulge()
            return product(*top, self._from(self.first.x, x), self._rest(x)) / bottom
        if not self.chord_slope:
            return added(self.upright(x), self.shape.centre.y - self.first.y)
        return added(self.upright(x), self.circle[2], product(self.chord_term(x), sign=-1))

    def tangent_term(self, x: Term) -> Sum:
        """On a parabola, the slope."""
        top, bottom = self._bulge()
        twice = 2 * x if x.evaluate() else 0
        return added(self.lean, product(*top, added(self.first.x + self.last.x, product(twice, sign=-1))) / bottom)

    def name_at(self, glyph: Glyph, x: Exact, measure: Measure) -> Name:
        joint = self.run.joint_at(x)
        return (
            self.work.name(replace(glyph, sub=joint), measure)
            if joint
            else at_argument(self.work.name(glyph, measure), x)
        )

    def height(self, x: Exact) -> Known:
        """Above the chord."""

        def write() -> Known:
            name = self.name_at(self.glyph, x, LENGTH)
            if self.run.joint_at(x):
                return self.work.compute(name, self.rise if x == self.crown.x else ZERO)
            return self.work.compute(name, self.height_term(Num(x)))

        return self.work.once((self, "height", x), write)

    def incline(self, x: Exact) -> Incline:
        return self.work.once((self, "incline", x), lambda: self._incline(x))

    def _incline(self, x: Exact) -> Incline:
        work, name, leg = self.work, self.name_at(THETA, x, DEGREES), self.run.leg_at(x)
        is_circle = self.shape.centre is not None
        ratio = self.inward(Num(x)) / self.circle[0] if is_circle else self.tangent_term(Num(x))
        way, along = ratio.evaluate().likely_sign(), leg.member.axis.tangent(leg.t(x))
        if way < 0 and is_circle:
            ratio = added(x, product(self.circle[1], sign=-1)) / self.circle[0]
        elif way < 0:
            top, bottom = self._bulge()
            falls = added(2 * Num(x), -self.first.x - self.last.x)
            ratio = added(product(*top, falls) / bottom, product(self.lean, sign=-1))
        angle = angle_from(work, name, "asin" if is_circle else "atan", ratio)
        if not angle.value.symbols:
            return Incline(angle, way, Call("cos", angle, True), Call("sin", angle, True))
        cosine, sine = (
            work.compute(replace(work.name(Glyph(f"{function}theta"), NUMBER), glyph=Call(function, THETA)), value)
            for function, value in (("cos", along.x), ("sin", along.y * way))
        )
        return Incline(angle, way, cosine, sine)
