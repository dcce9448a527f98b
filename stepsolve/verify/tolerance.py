"""How closely an exact result must agree with the floating-point value that confirms it."""

from __future__ import annotations

from collections.abc import Callable

from stepsolve.errors import InternalError

_OF_THE_VALUE, _OF_THE_SCALE, _NOTHING = 1e-7, 1e-7, 1e-25


def require_agreement(what: str, worked: float, witnessed: float, scale: Callable[[], float]) -> None:
    """`scale` gives the size of such values in this structure, against which a result near zero is judged."""
    error = abs(worked - witnessed)
    if not (error <= _OF_THE_VALUE * abs(witnessed) or error <= _OF_THE_SCALE * scale() + _NOTHING):
        raise InternalError(f"the working gives {what} = {worked:.9g}, but it should be {witnessed:.9g}")
