"""The names of units as people type them."""

from __future__ import annotations

from fractions import Fraction

from stepsolve.model.units import FORCE, LENGTH, METRES, NEWTONS, PASCALS, PRESSURE, Measure, Units
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, suggestion, synonyms

_FORCE_NAMES = synonyms(
    N="newton newtons",
    daN="decanewton decanewtons",
    kN="kilonewton kilonewtons",
    MN="",
    lb="lbs lbf pound pounds",
    kip="kips",
    k="",
    t="tonne tonnes tf",
    kgf="",
)
_LENGTH_NAMES = synonyms(
    mm="millimetre millimetres millimeter millimeters",
    cm="centimetre centimetres centimeter centimeters",
    m="metre metres meter meters",
    ft="foot feet",
    **{"in": "inch inches"},
)
ANGLE_NAMES = synonyms(deg="degree degrees degs", rad="radian radians rads")
UNSUPPORTED = {
    "kg": "a load of its own for a mass, as in `{mass: 20 kg, at: B}`, or kgf for the weight of a kilogram",
    "ton": "t (the tonne-force), kip or kN",
    "tons": "t (the tonne-force), kip or kN",
    "km": "m",
    "yd": "ft",
}

_FOOT = METRES["ft"]
_TABLE: dict[str, tuple[Fraction, Measure]] = {
    **{name: (NEWTONS[unit], FORCE) for name, unit in _FORCE_NAMES.items()},
    **{name: (METRES[unit], LENGTH) for name, unit in _LENGTH_NAMES.items()},
    **{name.lower(): (size, PRESSURE) for name, size in PASCALS.items()},
    "ksf": (PASCALS["psf"] * 1000, PRESSURE),
    "plf": (NEWTONS["lb"] / _FOOT, FORCE / LENGTH),
    "klf": (NEWTONS["kip"] / _FOOT, FORCE / LENGTH),
    "pcf": (PASCALS["psf"] / _FOOT, PRESSURE / LENGTH),
}
_ONE_LETTER = ("N", "k", "t", "m")


def find_unit(word: str, power: int = 1) -> tuple[Fraction, Measure] | None:
    """The size in newtons and metres, and the measure, of `word`^`power`. In kNm², only the m is squared."""
    if len(word) == 1 and word not in _ONE_LETTER:
        return None
    lower = word.lower()
    if lower in _TABLE:
        size, measure = _TABLE[lower]
        return size**power, Measure(measure.force * power, measure.length * power)
    for force, unit in _FORCE_NAMES.items():
        for length in METRES:
            if lower in (force + length, length + force * (len(force) > 1 < len(length))) and lower not in UNSUPPORTED:
                return NEWTONS[unit] * METRES[length] ** power, Measure(1, power)
    return None


def read_units(node: Node) -> Units:
    if node.is_mapping:
        parts = node.fields("`units`", synonyms(force="", length=""), "units: kN, m").values()
    else:
        parts = node.items()  # type: ignore[assignment]
    text = " ".join(part.text("`units`") for part in parts)
    words = [word for word in text.translate(str.maketrans(",;/-", "    ")).split() if word.lower() != "and"]
    for word in words:
        if word.lower() not in _FORCE_NAMES | _LENGTH_NAMES:
            node.fail(f"{quoted(word)} is not a unit of force or length. {suggestion(word, [*NEWTONS, *METRES])}")
    forces, lengths = (
        [names[w.lower()] for w in words if w.lower() in names] for names in (_FORCE_NAMES, _LENGTH_NAMES)
    )
    if len(forces) != 1 or len(lengths) != 1:
        node.fail("`units` takes one force and one length, as in `units: kN, m` or `units: kip, ft`")
    return Units(forces[0], lengths[0])
