"""Exact values as a domain of SymPy's, so that its matrices and polynomial division work on them."""

from __future__ import annotations

from typing import Any

from sympy.polys.domains.characteristiczero import CharacteristicZero
from sympy.polys.domains.field import Field
from sympy.polys.domains.simpledomain import SimpleDomain

from stepsolve.algebra.exact import ONE, ZERO, Exact, exact


class _ExactField(Field, CharacteristicZero, SimpleDomain):  # type: ignore[misc]
    dtype, zero, one, rep = Exact, ZERO, ONE, "Exact"
    has_assoc_Field = True

    def __init__(self) -> None:
        pass

    def new(self, value: Any) -> Exact:
        return exact(value)


FIELD: Any = _ExactField()
