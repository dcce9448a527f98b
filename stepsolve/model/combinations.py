"""Load cases and their factored combinations. A case is named by its symbol: `D`, `L_r`, `W_left`, `crane`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from stepsolve.algebra import Exact

DEAD, LIVE, ROOF_LIVE, SNOW, RAIN, WIND, EARTHQUAKE = "D", "L", "L_r", "S", "R", "W", "E"
CASE_NAMES = {
    DEAD: "dead",
    LIVE: "live",
    ROOF_LIVE: "roof live",
    SNOW: "snow",
    RAIN: "rain",
    WIND: "wind",
    EARTHQUAKE: "earthquake",
}

LISTED = {
    "allowable stress": (
        "D",
        "D + L",
        "D + S",
        "D + 0.75L + 0.75S",
        "D + 0.6W",
        "D + 0.7E",
        "D + 0.75L + 0.45W + 0.75S",
        "D + 0.75L + 0.525E + 0.75S",
        "0.6D + 0.6W",
        "0.6D + 0.7E",
    ),
    "strength": (
        "1.4D",
        "1.2D + 1.6L + 0.5S",
        "1.2D + 1.6S + L",
        "1.2D + 1.6S + 0.5W",
        "1.2D + W + L + 0.5S",
        "1.2D + E + L + 0.2S",
        "0.9D + W",
        "0.9D + E",
    ),
}
"""Teaching extracts after ASCE 7-10."""

ON_ROOF = (ROOF_LIVE, SNOW, RAIN)


def takes_any_roof_load(listed: str) -> bool:
    """Whether the S of a listed combination stands for "Lr or S or R". With an earthquake it is snow alone."""
    return SNOW in listed and EARTHQUAKE not in listed


@dataclass(frozen=True, eq=False)
class Combination:
    factors: Mapping[str, Exact]
    """Of the cases that the problem has, in the order written."""

    @property
    def label(self) -> str:
        """`1.2D + 1.6L`, as the JSON gives it."""
        terms = (
            f" {'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{float(abs(factor)):g}'}{case}"
            for case, factor in self.factors.items()
        )
        written = "".join(terms)
        return written[3:] if written.startswith(" +") else f"-{written[3:]}"


@dataclass(frozen=True)
class Combinations:
    cases: tuple[str, ...]
    combinations: tuple[Combination, ...]
    lists: tuple[str, ...] = ()
    """Which of `LISTED` they come from."""
    absent: tuple[str, ...] = ()
    """Cases that the combinations name and the problem does not have."""
    on_roof: tuple[str, ...] = (SNOW,)
    """The cases that take turns in the lists, where those have S."""
