"""The integrals along a rib, in x on a parabola and in the angle at the centre on a circle."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.algebra import ONE, Exact, apply, cos, derivative, integral, sin, sqrt
from stepsolve.mechanics.curve_integrals import along_curve
from stepsolve.methods.arches.axis import ArchAxis
from stepsolve.model.curves import T
from stepsolve.model.units import NUMBER
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Between, Call, Glyph, Group, Integral, Num, Product, Term, Words, root_of, row
from stepsolve.working.signed import RISE, SPAN, in_powers, squared

Stages = tuple[Term, ...]

_DS = row(Glyph("d"), Glyph("s"))
_MOST_TERMS = 5
"""A longer antiderivative is left out."""


class RibIntegrals:
    """Each method gives an integral in its stages, the last of which has its value. Formulas come in x."""

    def __init__(self, axis: ArchAxis) -> None:
        self.axis, self.shape, self.x = axis, axis.shape, axis.x
        self.phi = axis.work.variable("phi psi beta", NUMBER) if self.shape.centre else None

    def explain(self, is_secant: bool) -> Text:
        axis, dx = self.axis, row(Glyph("d"), self.x)
        if self.phi is None or self.shape.centre is None:
            if is_secant:
                return say(
                    "{} grows as {}, and so does {}, so the integrals are taken along the span.",
                    Glyph("I"),
                    row(Words("sec"), " ", Glyph("theta")),
                    row(_DS, "/", dx),
                )
            return say(
                "Along the rib, {}. The root makes the integrals long by hand, so only their values are given.",
                row(_DS, "=", self._secant(), " ", dx),
            )
        place = row(self.x, "=", Num(self._place(self.x.symbol)))
        height = row(axis.glyph, "=", Num(self._place(axis.above_chord)))
        along = row(_DS, "=", Num(self.shape.radius), " ", Glyph("d"), self.phi)
        varies = say(" The growth of {} adds a factor {}.", Glyph("I"), Call("cos", self.phi)) if is_secant else ""
        return say(
            "Let {} be the angle at the centre, in radians to the right of the vertical. Then {}, {} and {}.{}",
            *(self.phi, place, height, along, varies),
        )

    def _slope(self) -> Exact:
        return derivative(self.shape.height, T).at(T, self.x.symbol)

    def _secant(self) -> Term:
        return root_of(1 + squared(in_powers(self._slope(), self.x)))

    def _place(self, formula: Exact) -> Exact:
        """A formula in x, as one in the angle."""
        centre, radius = self.shape.centre, self.shape.radius
        assert centre is not None and self.phi is not None
        x = centre.x + radius * sin(self.phi.symbol)
        if formula == self.axis.above_chord:
            return centre.y + radius * cos(self.phi.symbol) - self.axis.chord(x)
        return formula.at(self.x.symbol, x)

    def _round(self, factors: list[Term], start: Exact, end: Exact) -> Stages:
        centre, radius = self.shape.centre, self.shape.radius
        assert centre is not None and self.phi is not None
        angles = [apply("asin", (x - centre.x) / radius) for x in (start, end)]
        limits = (Num(angle, exact=all(atom == "pi" for atom in angle.atoms)) for angle in angles)
        written = Integral(Product((*factors, Group(Num(radius)))), self.phi, *limits)
        bracket, value = _bracketed(written), Num(written.evaluate())
        return (written, bracket, value) if len(bracket.inner.evaluate().terms) <= _MOST_TERMS else (written, value)

    def bending(self, moment: Exact | None, start: Exact, end: Exact, is_secant: bool) -> Stages:
        """∫ M y ds, or with no moment ∫ y² ds."""
        height, x = self.axis.above_chord, self.x
        if self.phi is not None:
            own: Term = Num(self._place(height))
            factors = [own**2] if moment is None else [Num(self._place(moment)), own]
            return self._round([*factors, *[Call("cos", self.phi)] * is_secant], start, end)
        factors = [in_powers(height, x) ** 2] if moment is None else [in_powers(moment, x), in_powers(height, x)]
        integrand = height * (height if moment is None else moment)
        written = Integral(Product((*factors, *[self._secant()] * (not is_secant))), x, Num(start), Num(end))
        if is_secant and moment is None and self.axis.is_symmetric and end - start == self.axis.span:
            rise, span = Num(self.axis.rise), Num(self.axis.span)
            return replace(written, integrand=self.axis.glyph**2), 8 * RISE**2 * SPAN / 15, 8 * rise**2 * span / 15
        if is_secant:
            return written, replace(written, integrand=Num(integrand)), _bracketed(written)
        return written, Num(along_curve(integrand * sqrt(1 + self._slope() ** 2), x.symbol, start, end))

    def axial(self, shear: Exact | None, start: Exact, end: Exact) -> Stages:
        """∫ N n ds, where N is due to the beam's `shear` and n to a unit thrust; or with no shear ∫ n² ds."""
        x, lean = self.x, self.axis.chord_slope
        if self.phi is not None:
            rises = -sin(self.phi.symbol)
            unit: Term = Num(cos(self.phi.symbol) + lean * rises)
            return self._round([unit**2] if shear is None else [Num(self._place(shear) * rises), unit], start, end)
        unit_thrust = ONE + lean * self._slope()
        top = unit_thrust * (unit_thrust if shear is None else shear * self._slope())
        written = Integral(in_powers(top, x) / self._secant(), x, Num(start), Num(end))
        return written, Num(along_curve(top / sqrt(1 + self._slope() ** 2), x.symbol, start, end))


def _bracketed(written: Integral) -> Between:
    assert written.lower is not None and written.upper is not None
    found = integral(written.integrand.evaluate(), written.variable.symbol)
    return Between(Num(found), written.variable, written.lower, written.upper)
