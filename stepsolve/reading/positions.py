"""Names of coordinates that turn up in the size of a load or a section, where they would be misread as constants."""

from __future__ import annotations

from dataclasses import dataclass

from stepsolve.algebra import Exact

SLOPES = ("theta", "phi", "psi", "alpha", "beta")
"""On a curved member, these name its slope, or the angle round it."""


@dataclass(frozen=True)
class Sizing:
    """A kind of size."""

    advice: str
    """What to write if a position was meant."""
    is_on_a_curve: bool = False
    is_at_a_point: bool = False

    def positions_in(self, value: Exact) -> list[str]:
        names = ["x", "y", "z", *(SLOPES[:3] if self.is_on_a_curve else ())]
        powers = [n for key in value.terms for _, n in key]
        # In `p s` the s is a spacing, but in `w s/L`, `w0 s/4` or `3 - s` it is a distance along the member.
        has_peak = any(name.endswith("0") for name in value.symbols)
        is_spacing = len(value.terms) == 1 and len(powers) > 1 and min(powers) > 0 and not has_peak
        if not self.is_at_a_point and not is_spacing:
            names.append("s")
        is_its_name = self.is_at_a_point and len(value.symbols) == 1 and repr(value) in value.symbols
        return [] if is_its_name else [name for name in names if name in value.symbols]


AT_A_POINT = Sizing("Put in the value that it has where the load acts", is_at_a_point=True)
STRAIN = Sizing("Only a uniform rise in temperature can vary, as a formula in `x`. Otherwise divide the member")


def spread_load(is_on_a_curve: bool) -> Sizing:
    return Sizing("Write a varying load as one formula in `x`, which runs along it from its start", is_on_a_curve)


def section(is_on_a_curve: bool) -> Sizing:
    secant = ". For an I that grows as the secant of the slope, add `secant: true`" * is_on_a_curve
    return Sizing(
        f"Write a section that varies as a formula in `x`, which runs along the member{secant}", is_on_a_curve
    )
