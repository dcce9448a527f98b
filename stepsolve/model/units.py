"""Exact unit tables, and the kinds of quantity that answers come in."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

GRAVITY = Fraction("9.80665")
_POUND = Fraction("0.45359237") * GRAVITY
_INCH = Fraction("0.0254")

NEWTONS = {
    "N": Fraction(1),
    "daN": Fraction(10),
    "kN": Fraction(10**3),
    "MN": Fraction(10**6),
    "lb": _POUND,
    "kip": _POUND * 1000,
    "k": _POUND * 1000,
    "t": GRAVITY * 1000,
    "kgf": GRAVITY,
}
METRES = {"mm": Fraction(1, 1000), "cm": Fraction(1, 100), "m": Fraction(1), "in": _INCH, "ft": _INCH * 12}
PASCALS = {
    "Pa": Fraction(1),
    "kPa": Fraction(10**3),
    "MPa": Fraction(10**6),
    "GPa": Fraction(10**9),
    "psi": _POUND / _INCH**2,
    "ksi": _POUND * 1000 / _INCH**2,
    "psf": _POUND / (_INCH * 12) ** 2,
}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Measure:
    """A kind of quantity: its powers of force and length."""

    force: int = 0
    length: int = 0
    small: bool = False
    """Printed in millimetres or inches (MPa or psi for a stress), as deflections and sections are."""
    unit: str = ""
    """A unit that does not follow from the powers, such as "rad"."""
    shown: tuple[Fraction, str] | None = None
    """A unit that pages use whatever the problem's are, as psf is for floors: its size in N and m, and its name."""

    def __mul__(self, other: Measure) -> Measure:
        return Measure(self.force + other.force, self.length + other.length)

    def __truediv__(self, other: Measure) -> Measure:
        return Measure(self.force - other.force, self.length - other.length)


NUMBER = Measure()
FORCE = Measure(1, 0)
LENGTH = Measure(0, 1)
MOMENT = Measure(1, 1)
INTENSITY = Measure(1, -1)
PRESSURE = Measure(1, -2)
RIGIDITY = Measure(1, 2)
STRESS = Measure(1, -2, small=True)
DEFLECTION = Measure(0, 1, small=True)
AREA = Measure(0, 2, small=True)
SECTION_MODULUS = Measure(0, 3, small=True)
INERTIA = Measure(0, 4, small=True)
RADIANS = Measure(unit="rad")
DEGREES = Measure(unit="deg")


@dataclass(frozen=True)
class Units:
    """The units of bare numbers and of answers."""

    force: str = "kN"
    length: str = "m"

    @property
    def is_us(self) -> bool:
        return self.length in ("in", "ft")

    def size(self, measure: Measure) -> Fraction:
        """One of this system's units of `measure`, in newtons and metres."""
        return NEWTONS[self.force] ** measure.force * METRES[self.length] ** measure.length

    def label(self, measure: Measure) -> str:
        """The unit as the JSON gives it, such as `kN*m` or `kN/m^2`."""
        if measure.unit:
            return measure.unit
        powers = ((self.force, measure.force), (self.length, measure.length))
        above, below = (
            "*".join(name if abs(n) == 1 else f"{name}^{abs(n)}" for name, n in powers if n * side > 0)
            for side in (1, -1)
        )
        below = f"({below})" if "*" in below else below
        return f"{above or 1}/{below}" if below else above

    @property
    def per_radian(self) -> Measure:
        """What a rotational spring's stiffness is measured in."""
        return Measure(1, 1, shown=(self.size(MOMENT), f"{self.force}·{self.length}/rad"))

    @property
    def acceleration(self) -> Measure:
        return Measure(0, 1, unit=f"{self.length}/s^2", shown=(self.size(LENGTH), f"{self.length}/s²"))

    def printed(self, measure: Measure) -> tuple[Fraction, str]:
        """The unit that a page uses for `measure`, and the factor that converts a value to it."""
        return _printed(self, measure)


@lru_cache(maxsize=1024)
def _printed(units: Units, measure: Measure) -> tuple[Fraction, str]:
    if measure.shown:
        return units.size(measure) / measure.shown[0], measure.shown[1]
    if measure == STRESS:
        name = "MPa" if not units.is_us else "psi" if units.force == "lb" else "ksi"
        return units.size(measure) / PASCALS[name], name
    shown = Units(units.force, "in" if units.is_us else "mm") if measure.small else units
    head, *powers = shown.label(measure).replace("*", "·").split("^")
    label = head + "".join(part[0].translate(_SUPERSCRIPTS) + part[1:] for part in powers)
    if measure == NUMBER / MOMENT:
        label = f"rad{label[1:]}"
    elif label.startswith("1/") and "(" not in label:
        # After a number, "1/m" would read as part of it.
        label = f"{label[2:].rstrip('²³⁴')}⁻{label[-1] if label[-1] in '²³⁴' else '¹'}"
    return units.size(measure) / shown.size(measure), "°" if measure == DEGREES else label
