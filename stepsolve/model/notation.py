"""House style: the one value that equations, figures and marking all follow."""

from __future__ import annotations

from dataclasses import dataclass

DETAILS = ("brief", "standard", "full")


@dataclass(frozen=True)
class Notation:
    shear: str = "V"
    """The letter for shear."""
    shear_sign: int = 1
    """+1 if shear is dM/dx, -1 if it is −dM/dx. Only pages follow this: files and JSON keep dM/dx."""
    reactions: str = "A_y"
    """How the vertical reaction at A is named: `A_y`, `V_A`, `Y_a` or `R_Ay`."""
    moment_side: str | None = None
    """`tension` or `compression`. Unset, beams plot sagging upward and frames use the tension side."""
    digits: int = 3
    """Significant figures in answers. Carried values have one more, or as many as a line needs to add up."""
    exact: bool | None = None
    """Fractions and surds (True) or decimals (False). Unset, only problems in symbols stay exact."""
    decimal_comma: bool = False
    detail: str = "standard"
    """One of `DETAILS`."""
    paper: str | None = None
    """`a4` or `letter`. Unset, it is letter for problems in feet or inches."""
