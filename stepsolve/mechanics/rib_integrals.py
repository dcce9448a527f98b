"""Integrals along the rib of an arch, where a square root stands in the length of arc."""

from __future__ import annotations

from stepsolve.algebra import ONE, Exact, apply, coefficients, derivative, integral, sin, sqrt, symbol
from stepsolve.mechanics.curve_integrals import over_secant, quadrature
from stepsolve.model.curves import ArchShape


def along_rib(integrand: Exact, shape: ArchShape, height: Exact, x: Exact, start: Exact, end: Exact) -> Exact:
    """∫ integrand dx, where `height` is the rib's y as a formula in x. It is in closed form for loads on plan."""
    if coefficients(integrand, x) is not None:
        return integral(integrand, x, start, end)
    if shape.centre is None:
        slope = derivative(height, x)
        if coefficients(factor := integrand * sqrt(1 + slope**2), x) is not None:
            return over_secant(factor, slope, x, start, end)
    elif (parts := _about_root(integrand * (rise := height - shape.centre.y), rise, x)) is not None:
        return _over_rise(parts[0], rise, shape.radius, x, start, end) + integral(parts[1], x, start, end)
    return quadrature(integrand, x, start, end)


def _about_root(formula: Exact, root: Exact, x: Exact) -> tuple[Exact, Exact] | None:
    """Polynomials p and q such that the formula is p + q × root."""
    rooted = {key: size for key, size in formula.top.items() if any(a.order and x.name in a.symbols for a, _ in key)}
    part = Exact(rooted, ONE.bottom, formula.approximate) / Exact(formula.bottom)
    parts = formula - part, part / root
    return parts if all(coefficients(own, x) is not None for own in parts) else None


def _over_rise(factor: Exact, rise: Exact, radius: Exact, x: Exact, start: Exact, end: Exact) -> Exact:
    """∫ factor/√(R² − (x − c)²) dx, by putting x = c + R sin φ."""
    terms, angle = coefficients(rise**2, x) or [], symbol("angle_")
    centre = terms[1] / 2
    lower, upper = (apply("asin", (edge - centre) / radius) for edge in (start, end))
    return integral(factor.at(x, centre + radius * sin(angle)), angle, lower, upper)
