"""How a sloping force is resolved: by its angle, or by its slope triangle."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from stepsolve.algebra import DEGREE, Exact, Vector, atan, cos, exact, sqrt
from stepsolve.model.structure import Member
from stepsolve.model.units import DEGREES, LENGTH
from stepsolve.steps.figures import Slope
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount, Call, Num, Product, Ratio, Term, root_of, row

_LONGEST_SIDE = 25


@dataclass(frozen=True)
class Bearing:
    cosine: Term
    sine: Term
    """Both positive, for the angle to the horizontal."""
    slope: Slope | None


@lru_cache(maxsize=1024)
def bearing(direction: Vector) -> Bearing:
    """Of a unit vector that lies along neither axis."""
    x, y = (part * part.likely_sign() for part in (direction.x, direction.y))
    ratio = y / x
    if ratio.is_rational and ratio != 1 and max(ratio.fraction.as_integer_ratio()) <= _LONGEST_SIDE:
        rise, run = (Num(exact(side)) for side in ratio.fraction.as_integer_ratio())
        hypotenuse = sqrt(rise.value**2 + run.value**2)
        return Bearing(_share(run, hypotenuse), _share(rise, hypotenuse), Slope(run=(run,), rise=(rise,)))
    angle = atan(ratio)
    if angle.symbols and any(atom.function for atom in angle.atoms):
        return Bearing(Num(x), Num(y), None)
    if angle.symbols:
        return Bearing(Num(x), Num(y), Slope(angle=(Num(angle),)))
    degrees = angle / DEGREE
    slope = Slope(angle=(Amount(degrees, DEGREES),))
    if angle.approximate or cos(angle) != x:
        return Bearing(Num(x), Num(y), slope)
    return Bearing(Call("cos", Num(degrees), True), Call("sin", Num(degrees), True), slope)


def _share(side: Num, hypotenuse: Exact) -> Term:
    return Num(side.value / hypotenuse, exact=True) if hypotenuse.is_rational else Ratio(side, Num(hypotenuse, True))


def is_sloping(direction: Vector) -> bool:
    return bool(direction.x and direction.y)


def scaled(size: Term, factor: Term) -> Term:
    """60 sin 60°, but (4/5)F."""
    factors = size.factors if isinstance(size, Product) else (size,)
    is_trig = isinstance(factor, Call) or (
        isinstance(factor, Num) and any(atom.function in ("sin", "cos") and atom.symbols for atom in factor.value.atoms)
    )
    return Product((*factors, factor) if is_trig else (factor, *factors))


def component(size: Term, direction: Vector, axis: Vector, drawn: Vector | None = None) -> tuple[int, Term] | None:
    """The sign and the term for a force's part along `axis`, or None if it has none. Both are unit vectors.

    `drawn` is the line whose slope the figure gives. An axis across that line is resolved by the same angle.
    """
    share = direction.dot(axis)
    if not share:
        return None
    sign = share.likely_sign()
    if share == sign:
        return sign, size
    if direction.z or axis.z:
        return sign, scaled(size, Num(share * sign))
    if is_sloping(direction) and is_sloping(axis):
        between = bearing(Vector(share, direction.cross(axis)))
        return sign, scaled(size, between.cosine if isinstance(between.cosine, Call) else Num(share * sign))
    sloping, square = (direction, axis) if is_sloping(direction) else (axis, direction)
    if drawn is not None and not sloping.dot(drawn):
        sloping, square = drawn, square.left
    return sign, scaled(size, bearing(sloping).cosine if square.x else bearing(sloping).sine)


def slope_of(member: Member) -> Text:
    """Where the length of a sloping member comes from, and the ratios that forces are resolved by."""
    if member.curve or not is_sloping(member.chord):
        return ()
    run, rise = (Num(part * part.likely_sign()) for part in (member.chord.x, member.chord.y))
    length = row(root_of(run**2 + rise**2), "=", Amount(member.length, LENGTH))
    own = bearing(member.chord.unit)
    if isinstance(own.cosine, Call) and own.slope:
        return say("{} is {} long, and slopes at {}.", member.name, length, own.slope.angle)
    return say("{} is {} long, so its slope has cosine {} and sine {}.", member.name, length, own.cosine, own.sine)
