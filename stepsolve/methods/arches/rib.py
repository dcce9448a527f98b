"""What the forces in any rib share: on each stretch M = m(x) − Hy, and N and V come from resolving at the slope."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence

from stepsolve.algebra import ZERO, Exact, Piecewise, coefficients, derivative
from stepsolve.methods.arches.axis import THETA, ArchAxis
from stepsolve.methods.arches.turning import RibFunction, Turning
from stepsolve.methods.statics.diagrams.sections import Sections
from stepsolve.model.units import LENGTH
from stepsolve.steps.prose import listed
from stepsolve.steps.terms import Call, Glyph, Known, Name, Num, Sum, Term, root_of, row
from stepsolve.working.formulas import shaped
from stepsolve.working.signed import added, in_powers, negated, product, squared
from stepsolve.working.work import recorded


class Rib(Sections):
    peaks_by_shear = False
    axis: ArchAxis
    is_unwieldy = False
    """The thrust has no short formula, so results keep it as H."""

    @abstractmethod
    def parts(self, index: int) -> tuple[Exact, Known | Num]:
        """On a stretch, the polynomial m(x) and the horizontal force H."""

    @property
    def is_circle(self) -> bool:
        return self.axis.shape.centre is not None

    def is_expanded(self, kind: str) -> bool:
        """Whether the quantity is multiplied out into a polynomial."""
        return kind == "M" and not self.is_circle and not self.is_unwieldy

    def kept_form(self, written: Term) -> Term | None:
        return written if self.is_unwieldy else None

    def listing(self, kinds: Sequence[str]) -> str:
        words = [{"N": "normal thrust", "V": "radial shear", "M": "bending moment"}[kind] for kind in kinds]
        return "".join(map(str, listed(words))).capitalize()

    def resolved(self, kind: str, pull: Term, upward: Term, cosine: Term, sine: Term, way: int = 1) -> Sum:
        """N or V from the horizontal force and the vertical one, which is in the signs of the page.

        `way` is -1 if the angle is that of a falling rib, and 0 if the rib is level.
        """
        sign = self.work.notation.shear_sign
        if not way:
            return product(pull, sign=-1) if kind == "N" else added(upward)
        if kind == "N":
            return added(product(pull, cosine, sign=-1), product(upward, sine, sign=-way * sign))
        return added(product(upward, cosine), product(pull, sine, sign=-way * sign))

    def explain_slope(self) -> None:
        work, axis = self.work, self.axis
        work.say("The slope {} is positive where the rib rises to the right.", THETA)
        if self.is_circle:
            work.formula(Call("sin", THETA), axis.inward(self.x) / axis.circle[0])
        else:
            work.formula(Call("tan", THETA), row(Glyph("d"), Glyph("y"), "/", Glyph("d"), self.x), self._slope(self.x))

    def _slope(self, x: Term) -> Term:
        """On a parabola."""
        slope = self.axis.tangent_term(self.x).evaluate()
        return in_powers(slope, self.x) if x is self.x else shaped(slope, self.x, at=x)

    def _upward(self, index: int) -> Exact:
        """The vertical force on a section, in the signs of the problem file."""
        moment, pull = self.parts(index)
        return derivative(moment, self.x.symbol) + pull.value * self.axis.chord_slope

    def less_thrust(self, moment: Term, pull: Term) -> Sum:
        """M at x."""
        height = self.axis.height_term(self.x) if self.is_circle else in_powers(self.axis.above_chord, self.x)
        return added(moment, product(pull, height, sign=-1))

    def written(self, kind: str, index: int, at: Term | None = None) -> Term:
        if self.is_expanded(kind):
            return super().written(kind, index, at)
        axis, (moment, pull), x = self.axis, self.parts(index), at or self.x
        if kind == "M":
            return added(shaped(moment, self.x, at=x), product(pull, axis.height_term(x), sign=-1))
        upward = shaped(self._upward(index) * self.work.notation.shear_sign, self.x, at=x)
        if self.is_circle:
            return self.resolved(kind, pull, upward, axis.upright(x), axis.inward(x)) / axis.circle[0]
        secant = root_of(1 + squared(self._slope(x)))
        return self.resolved(kind, pull, upward, 1 / secant, self._slope(x) / secant)

    def function(self, kind: str, *, printed: bool = False) -> Piecewise:
        return self._with_turning(kind, printed, plain=super().function(kind, printed=printed))

    @recorded
    def _with_turning(self, kind: str, printed: bool, *, plain: Piecewise) -> Piecewise:
        structure = self.work.structure
        # The normal thrust hardly varies, and labels on its slight humps would only crowd the diagram.
        is_marked = (not printed or kind != "N") and not self.is_unwieldy
        turning = tuple(self.turning(kind, n) if is_marked else Turning(ZERO) for n in range(len(plain.pieces)))
        hinges = tuple(x for joint, x in self.run.stations.items() if kind == "M" and structure.is_hinged(joint))
        # The radial shear is zero where the moment turns.
        is_shear = printed and kind == "V" and not self.is_unwieldy
        crossing = tuple(self.turning("M", n) for n in range(len(plain.pieces)) if is_shear)
        return RibFunction(plain.variable, plain.pieces, turning, printed, hinges, crossing)

    def turning(self, kind: str, index: int) -> Turning:
        axis, x, centre, upward = self.axis, self.x.symbol, self.axis.shape.centre, self._upward(index)
        moment, pull = self.parts(index)[0], self.parts(index)[1].value
        if centre is None:
            slope = axis.tangent_term(self.x).evaluate()
            if kind == "M":
                return Turning(upward - pull * slope)
            return Turning.of_ratio(pull + upward * slope if kind == "N" else upward - pull * slope, 1 + slope**2, x)
        inward = centre.x - x
        parts = {
            "M": (moment + pull * axis.chord(x), -pull),
            "N": (upward * inward, pull),
            "V": (-pull * inward, upward),
        }
        return Turning.of_sum(*parts[kind], axis.shape.radius**2 - inward**2, x)

    def substituted(self, kind: str, index: int, name: Name, x: Term) -> Known:
        if self.is_expanded(kind):
            return super().substituted(kind, index, name, x)
        work, axis, (moment, pull) = self.work, self.axis, self.parts(index)
        if kind == "M":
            is_found = isinstance(x, Known)
            height = (
                work.compute(work.name(axis.glyph, LENGTH), axis.height_term(x))
                if is_found
                else axis.height(x.evaluate())
            )
            written = added(shaped(moment, self.x, at=x), product(pull, height, sign=-1))
            return work.compute(name, written, form=self.kept_form(written))
        incline = axis.incline(x.evaluate())
        upward = shaped(self._upward(index) * work.notation.shear_sign, self.x, at=x)
        if incline.way < 0:
            work.say("The rib falls at this angle, so the term in {} changes sign.", Call("sin", THETA))
        written = self.resolved(kind, pull, upward, incline.cosine, incline.sine, incline.way)
        return work.compute(name, written, form=self.kept_form(written))

    def zero(self, kind: str, index: int, x: Exact) -> Known:
        for joint, at in self.run.stations.items():
            if kind == "M" and self.work.structure.is_hinged(joint) and abs(float(at - x)) < 1e-12:
                self.work.say("It is zero at the hinge {}.", joint)
                return self.work.compute(self.position(), at)
        return super().zero(kind, index, x)

    def stationary(self, kind: str, index: int, x: Exact, sub: str) -> tuple[Known, Known]:
        work, axis, place, turning = self.work, self.axis, self.position(), self.turning(kind, index)
        degree = len(coefficients(turning.plain, self.x.symbol) or ()) - 1
        if x.approximate and (self.x.key in turning.rooted.symbols or degree > (1 if turning.rooted else 2)):
            work.say("The root has no short closed form, and is found numerically.")
        if self.is_expanded(kind):
            return super().stationary(kind, index, x, sub)
        if kind == "M":
            moment, pull = self.parts(index)
            shear = shaped(derivative(moment, self.x.symbol), self.x, at=place)
            slope = added(axis.inward(place) / axis.upright(place), negated(axis.lean))
            lhs: Term = added(shear, product(pull, slope, sign=-1))
        else:
            work.say("Cleared of fractions, the condition is")
            plain, rooted = (shaped(part, self.x, at=place) for part in (turning.plain, turning.rooted))
            lhs = added(plain, product(rooted, axis.upright(place))) if turning.rooted else plain
        found = work.root(place, x, lhs, principle=row(Glyph("d"), self.glyph(kind), "/", Glyph("d"), self.x, "=", 0))
        return found, self.substituted(kind, index, self.name(kind, sub), found)
