"""Teaching extracts after ASCE 7-10, AASHTO and ACI 318. Where a row has two values, they are US and then SI."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from stepsolve.algebra import Exact, exact
from stepsolve.model.units import LENGTH, METRES, PASCALS, PRESSURE, Measure, Units

Row = tuple[str, str]

MATERIALS: dict[str, Row] = {
    "aluminium": ("170", "26.7"),
    "plain cinder concrete": ("108", "17.0"),
    "plain stone concrete": ("144", "22.6"),
    "reinforced cinder concrete": ("111", "17.4"),
    "reinforced stone concrete": ("150", "23.6"),
    "dry clay": ("63", "9.9"),
    "damp clay": ("110", "17.3"),
    "dry loose sand and gravel": ("100", "15.7"),
    "wet sand and gravel": ("120", "18.9"),
    "lightweight solid masonry": ("105", "16.5"),
    "normal-weight masonry": ("135", "21.2"),
    "plywood": ("36", "5.7"),
    "steel": ("492", "77.3"),
    "Douglas fir": ("34", "5.3"),
    "southern pine": ("37", "5.8"),
    "spruce": ("29", "4.5"),
}
"""lb/ft³ and kN/m³."""

FILLS: dict[str, Row] = {
    "cinder concrete fill": ("9", "0.017"),
    "lightweight concrete fill": ("8", "0.015"),
    "stone concrete fill": ("12", "0.023"),
}
"""psf per inch and kN/m² per millimetre."""

COMPONENTS: dict[str, Row] = {
    "stud wall with brick veneer": ("48", "2.30"),
    "window": ("8", "0.38"),
    "bare stud wall": ("4", "0.19"),
    "stud wall plastered on one side": ("12", "0.57"),
    "stud wall plastered on both sides": ("20", "0.96"),
    "fibreboard ceiling": ("1", "0.05"),
    "plaster on concrete": ("5", "0.24"),
    "suspended plaster ceiling": ("10", "0.48"),
    "asphalt shingles": ("2", "0.10"),
}
"""psf and kN/m², as are the tables below."""

BRICK_WALL = "clay brick wall"
BRICK_WALLS: dict[int, Row] = {4: ("39", "1.87"), 8: ("79", "3.78"), 12: ("115", "5.51")}
"""By thickness in inches."""

USES: dict[str, Row] = {
    "assembly with fixed seats": ("60", "2.87"),
    "assembly with movable seats": ("100", "4.79"),
    "car garage": ("50", "2.40"),
    "office": ("50", "2.40"),
    "lobby": ("100", "4.79"),
    "light warehouse": ("125", "6.00"),
    "heavy warehouse": ("250", "11.97"),
    "dwelling": ("40", "1.92"),
    "private hotel room": ("40", "1.92"),
    "classroom": ("40", "1.92"),
    "public hotel room": ("100", "4.79"),
    "upper school corridor": ("80", "3.83"),
}
NEVER_REDUCED = ("assembly with fixed seats", "assembly with movable seats", "car garage")
HEAVIEST_REDUCED: Row = ("100", "4.79")
LEAST_REDUCED_AREA: Row = ("400", "37.2")
REDUCTION_CONSTANT: Row = ("15", "4.57")
INNER_COLUMN_FACTOR = 4

OPEN_TERRAIN = {15: "0.85", 20: "0.90", 25: "0.94", 30: "0.98", 40: "1.04", 50: "1.09"}
"""K_z by height in feet. The first value holds down to the ground."""
VELOCITY_CONSTANT: Row = ("0.00256", "0.613")
WIND_FACTORS = {"Kzt": "1", "Kd": "1", "G": "0.85", "GCpi": "0.18"}
WIND_SURFACES = ("windward wall", "leeward wall", "side walls", "windward roof", "leeward roof")
PRESSURE_COEFFICIENTS = {
    "windward wall": {"0": "0.8"},
    "side walls": {"0": "-0.7"},
    "leeward wall": {"1": "-0.5", "2": "-0.3", "4": "-0.2"},
    "windward roof": {"0.25": "-0.7", "0.5": "-0.9", "1": "-1.3"},
    "leeward roof": {"0.25": "-0.3", "0.5": "-0.5", "1": "-0.7"},
}
"""By L/B for a wall and by h/L for a roof. The first and last values hold beyond the ends."""
TABULATED_PITCH = 10

SNOW_FACTORS = {
    "exposure": {"exposed": "0.8", "sheltered": "1.2"},
    "thermal": {"heated": "1", "unheated": "1.2"},
    "importance": {"storage": "0.8", "hospital": "1.2"},
}
SNOW_CAP_PSF = 20
FLAT_SLOPE = Fraction(5, 100)

FOOT, INCH, PSF = METRES["ft"], METRES["in"], PASCALS["psf"]
MILE_PER_HOUR = FOOT * 5280 / 3600
_MEASURES = {
    "pressure": (PRESSURE, (PSF, "psf"), (1000, "kN/m²")),
    "wind": (PRESSURE, (PSF, "psf"), (1, "N/m²")),
    "unit weight": (PRESSURE / LENGTH, (PSF / FOOT, "lb/ft³"), (1000, "kN/m³")),
    "fill": (PRESSURE / LENGTH, (PSF / INCH, "psf/in"), (10**6, "kN/m²/mm")),
    "length": (LENGTH, (FOOT, "ft"), (1, "m")),
    "area": (LENGTH * LENGTH, (FOOT**2, "ft²"), (1, "m²")),
}


def number(digits: str) -> Exact:
    return exact(Fraction(digits))


@dataclass(frozen=True)
class Tables:
    """The tables as one problem reads them: the US column if it is in feet or inches, and otherwise the SI one."""

    units: Units

    def entry(self, row: Row) -> Exact:
        return number(row[not self.units.is_us])

    def own_measure(self, kind: str) -> Measure:
        """The measure of a table's values, printed in the table's unit."""
        size, name = _MEASURES[kind][1] if self.units.is_us else _MEASURES[kind][2]
        return replace(_MEASURES[kind][0], shown=(Fraction(size), name))

    def measure(self, kind: str) -> Measure:
        """The same, except that a problem in tonnes keeps to tonnes, so that its products can be followed."""
        is_customary = self.units.is_us or self.units.force.endswith("N") or kind in ("wind", "fill")
        return self.own_measure(kind) if is_customary else _MEASURES[kind][0]

    def value(self, row: Row, kind: str) -> Exact:
        """A table's value in the problem's units."""
        return self.entry(row) / self.units.printed(self.own_measure(kind))[0]

    def in_table_units(self, value: Exact, kind: str) -> Exact:
        return value * self.units.printed(self.own_measure(kind))[0]

    def feet(self, count: int) -> Exact:
        return exact(count * FOOT / self.units.size(LENGTH))

    def height(self, feet: int) -> Exact:
        """A row of the table of heights, whose SI column is rounded to 0.1 m."""
        return self.feet(feet) if self.units.is_us else exact(round(feet * FOOT, 1) / self.units.size(LENGTH))
