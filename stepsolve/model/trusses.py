"""What a file may say about how a truss is worked, and about the strength of its bars."""

from __future__ import annotations

from dataclasses import dataclass

from stepsolve.algebra import Exact
from stepsolve.model.structure import Member, Properties


@dataclass(frozen=True)
class NamedCuts:
    cuts: tuple[tuple[Member, ...], ...]
    line: int | None = None


@dataclass(frozen=True)
class Substitution:
    removed: Member
    added: tuple[str, str]
    line: int | None = None


@dataclass(frozen=True)
class Limit:
    size: Exact
    is_stress: bool


@dataclass(frozen=True)
class Limits:
    """The most that any bar may carry."""

    tension: Limit | None = None
    compression: Limit | None = None
    buckling: Exact | None = None
    """The factor of safety on the Euler load."""


@dataclass(frozen=True)
class Catalogue:
    """The sections to choose from, by name."""

    sections: tuple[tuple[str, Properties], ...]
