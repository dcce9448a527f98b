"""The curve of an arch: its equation, and its height and slope at a section."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Vector, exact, sqrt
from stepsolve.model.curves import T
from stepsolve.model.places import Run
from stepsolve.model.units import DEGREES, LENGTH, NUMBER, Measure
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Abbreviation, Amount, Call, Glyph, Known, Name, Num, Sum, Term, root_of, row
from stepsolve.working.bodies.bearings import bearing, is_sloping
from stepsolve.working.phrases import at_argument
from stepsolve.working.signed import added, angle_from, equated, gradient, letter_for, negated, product, squared
from stepsolve.working.work import Work, recorded

THETA = Glyph("theta")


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
        self.lean = gradient(self.last.y - self.first.y, self.span)
        """The chord's slope as it is written."""
        self.is_symmetric = not self.chord_slope and (self.crown.x - self.first.x) * 2 == self.span
        self.rise = self.crown.y - self.chord(self.crown.x)
        """Of the inner joint above the chord."""
        self.glyph = Glyph("eta" if self.first.y or self.last.y else "y")
        """The height above the chord, which is primed unless it is the y coordinate too."""

    def chord(self, x: Exact) -> Exact:
        return self.first.y + self.chord_slope * (x - self.first.x)

    @cached_property
    def above_chord(self) -> Exact:
        return self.shape.height.at(T, self.x.symbol) - self.chord(self.x.symbol)

    def chord_term(self, x: Term) -> Sum:
        return added(self.first.y, product(self.lean, self._from(self.first.x, x)))

    def _from(self, origin: Exact, x: Term) -> Sum:
        return added(x, -origin)

    def locate_crown(self) -> Known | None:
        """For an arch given by the crown's height over each springing, its distance from the first."""
        return self._locate_crown() if self.shape.by_heights else None

    @recorded
    def _locate_crown(self) -> Known:
        work, (first, crown, last) = self.work, self.shape.joints
        near, far = (Num(self.crown.y - end.y) for end in (self.first, self.last))
        h1, h2 = (letter_for(work, height.value, "hf", n) for height, n in ((near, "1"), (far, "2")))
        l1, l2 = Glyph("l", "1"), Glyph("l", "2")
        name, span = work.name(l1, LENGTH), Num(self.span)
        work.begin(
            "Position of the crown",
            "{} is {} above {} and {} above {}. Let it be {} and {} from them along the span.",
            *(crown, equated(h1, near.value), first, equated(h2, far.value), last, l1, l2),
        )
        if self.shape.centre is None:
            work.say(
                "On a parabola the drop from the crown grows as the square of the distance, so {}.",
                row(l1 / l2, "=", root_of(h1 / h2)),
            )
            return work.compute(name, span * root_of(near) / (root_of(near) + root_of(far)))
        work.say("The first half gives the circle’s diameter as {}, and the second must agree.", (l1**2 + h1**2) / h1)
        reach = self.crown.x - self.first.x
        return work.root(name, reach, (name**2 + near**2) / near, ((span - name) ** 2 + far**2) / far)

    def explain(self) -> None:
        """Write what fixes the curve: a parabola's equation, or a circle's radius and centre."""
        self.locate_crown()
        (self._parabola if self.shape.centre is None else self._circle)()

    def write_equation(self) -> None:
        """For working that needs the height at every x."""
        self.explain()
        self._equation()

    @recorded
    def _equation(self) -> None:
        work, x = self.work, self.x
        base = "the chord" if self.chord_slope else "the springings"
        origin = "the origin" if self.first.x else self.shape.joints[0]
        work.say("With {} measured from {}, the rib’s height above {} is", x, origin, base)
        name, written = work.name(self.glyph, LENGTH), self.height_term(x)
        if self.shape.centre is not None:
            work.compute(name, written, form=written)
            return
        span, rise = self._letters
        is_general = self.is_symmetric and not self.first.x and Glyph in (type(span), type(rise))
        work.compute(name, *[4 * rise * x * (span - x) / span**2] * is_general, written)

    @property
    def _letters(self) -> tuple[Term, Term]:
        """For the span and the rise."""
        return letter_for(self.work, self.span, "lL"), letter_for(self.work, self.rise, "hf")

    @recorded
    def _parabola(self) -> None:
        work, (span, rise) = self.work, self._letters
        work.begin("Shape of the rib")
        if self.is_symmetric:
            work.say(
                "The parabola has the span {} and the rise {}.", equated(span, self.span), equated(rise, self.rise)
            )
        else:
            above = Amount(self.rise, LENGTH)
            work.say(
                "The parabola meets its chord at both ends, and is {} above it at {}.", above, self.shape.joints[1]
            )
        self._equation()

    @recorded
    def _circle(self) -> tuple[Known | Num, Term, Term]:
        work, centre, letter = self.work, self.shape.centre, letter_for(self.work, self.shape.radius, "Rr")
        assert centre is not None
        name = work.name(letter if isinstance(letter, Glyph) else Glyph("r"), LENGTH)
        if self.shape.is_semicircle:
            work.begin("Shape of the rib", "It is a semicircle, with its centre midway between the springings.")
            radius = letter if isinstance(letter, Num) else work.compute(name, Num(self.span) / 2)
            return radius, Num(centre.x), Num(centre.y)
        if self.is_symmetric:
            span, rise = self._letters
            work.begin(
                "Shape of the rib",
                "The span {} and the vertical diameter are crossing chords of one circle, so with the rise {} its "
                "radius follows from {}.",
                *(span, rise, row(rise * (2 * name - rise), "=", (span / 2) ** 2)),
            )
            height = Num(self.rise)
            radius = work.solve(name, height * (2 * name - height), Num(self.span / 2) ** 2, kind="condition")
            drop = row(name - rise, "=", Amount(self.first.y - centre.y, LENGTH))
            work.say("The centre is at midspan, {} below the springings.", drop)
            return radius, Num(centre.x), Num(centre.y)
        if reach := self.locate_crown():
            height = Num(self.crown.y - self.first.y)
            work.begin("Shape of the rib", "The radius is half that diameter.")
            radius = work.compute(name, (reach**2 + height**2) / (2 * height))
            drop = row(radius - height, "=", Amount(self.first.y - centre.y, LENGTH))
            work.say("The centre is under {}, and {} below {}.", self.shape.joints[1], drop, self.shape.joints[0])
            return radius, reach, Num(centre.y)
        across, up = (work.name(Glyph(letter, "0"), LENGTH) for letter in (self.x.key, "y"))
        work.begin(
            "Shape of the rib",
            "The centre {} is equally far from the three joints.",
            row("(", across, ",", " ", up, ")"),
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
    def circle(self) -> tuple[Known | Num, Term, Term]:
        """The radius and the centre's coordinates."""
        self.locate_crown()
        return self._circle()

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

    def tangent_term(self, x: Term, way: int = 1) -> Sum:
        """On a parabola, the slope, times `way`."""
        top, bottom = self._bulge()
        offset = added(self.first.x + self.last.x, product(2, x, sign=-1))
        offset = offset if way > 0 else Sum(negated(offset).terms[::-1])
        bulge = Sum(tuple((sign, part / bottom) for sign, part in product(*top, offset).terms))
        return added(bulge, product(self.lean, sign=way))

    @cached_property
    def turned(self) -> tuple[Term, Term]:
        """The cosine and sine of the slope at x, which print as cos θ and sin θ."""
        x, centre = self.x.symbol, self.shape.centre
        if centre is None:
            slope = self.tangent_term(self.x).evaluate()
            cosine = 1 / sqrt(1 + slope**2)
            values = cosine, cosine * slope
        else:
            values = (self.shape.height.at(T, x) - centre.y) / self.shape.radius, (centre.x - x) / self.shape.radius
        cos, sin = (
            Abbreviation(Num(value, exact=True), form=Call(function, THETA))
            for function, value in zip(("cos", "sin"), values, strict=True)
        )
        return cos, sin

    def name_at(self, glyph: Glyph, x: Exact, measure: Measure) -> Name:
        joint = self.run.joint_at(x)
        return (
            self.work.name(replace(glyph, sub=joint), measure)
            if joint
            else at_argument(self.work.name(glyph, measure), x)
        )

    @recorded
    def height(self, x: Exact) -> Known:
        """Above the chord."""
        name = self.name_at(self.glyph, x, LENGTH)
        if self.run.joint_at(x):
            return self.work.compute(name, self.rise if x == self.crown.x else ZERO)
        return self.work.compute(name, self.height_term(Num(x)))

    @recorded
    def level(self, x: Exact) -> Known:
        """The y coordinate."""
        above = self.height(x)
        if self.glyph == Glyph("y"):
            return above
        return self.work.compute(self.name_at(Glyph("y"), x, LENGTH), added(self.chord_term(Num(x)), above))

    def locate(self, x: Exact, kinds: str) -> None:
        """Write the height or the slope that the equations for these forces on a section will use."""
        work, joint = self.work, self.run.joint_at(x)
        needs_height, needs_slope = (
            "M" in kinds and not joint,
            kinds != "M" and not (self.is_symmetric and x == self.crown.x),
        )
        is_new = [is_needed and work.is_new(self, x, n) for n, is_needed in enumerate((needs_height, needs_slope))]
        if any(is_new):
            self.explain()
            work.begin(say("The rib at {}", joint or row(self.x, "=", Amount(x, LENGTH))))
        if needs_height:
            self.level(x)
        if needs_slope:
            slope = row(Call("tan", THETA), "=", "|", Glyph("d"), Glyph("y"), "/", Glyph("d"), self.x, "|")
            rule = "as the radius does to the vertical" if self.shape.centre else say("where {}", slope)
            work.say_once("It lies at an angle {} to the horizontal, {}.", THETA, rule)
            self.resolve_at(x)

    @recorded
    def resolve_at(self, x: Exact) -> None:
        """Write the slope at x, with its cosine and sine where a free body's equations give them as numbers."""
        self.incline(x)
        leg = self.run.leg_at(x)
        tangent = leg.member.axis.tangent(leg.t(x))
        if is_sloping(tangent) and not isinstance((parts := bearing(tangent)).cosine, Call):
            cosine, sine = (
                row(Call(name, THETA), "=", size) for name, size in (("cos", parts.cosine), ("sin", parts.sine))
            )
            self.work.say("In size, {} and {}.", cosine, sine)

    @recorded
    def incline(self, x: Exact) -> Incline:
        work, name, leg = self.work, self.name_at(THETA, x, DEGREES), self.run.leg_at(x)
        is_circle = self.shape.centre is not None
        ratio = self.inward(Num(x)) / self.circle[0] if is_circle else self.tangent_term(Num(x))
        way, along = ratio.evaluate().drawn_sign(), leg.member.axis.tangent(leg.t(x))
        if way < 0 and is_circle:
            ratio = added(x, product(self.circle[1], sign=-1)) / self.circle[0]
        elif way < 0:
            ratio = self.tangent_term(Num(x), -1)
        angle = angle_from(work, name, "asin" if is_circle else "atan", ratio)
        if not angle.value.symbols:
            return Incline(angle, way, Call("cos", angle, True), Call("sin", angle, True))
        cosine, sine = (
            work.compute(replace(work.name(Glyph(f"{function}theta"), NUMBER), glyph=Call(function, THETA)), value)
            for function, value in (("cos", along.x), ("sin", along.y * way))
        )
        return Incline(angle, way, cosine, sine)


@recorded
def axis_of(work: Work) -> ArchAxis:
    return ArchAxis(work)
