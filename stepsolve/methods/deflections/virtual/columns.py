"""A system's forces together with the letters that head their columns."""

from __future__ import annotations

from dataclasses import dataclass

from stepsolve.methods.deflections.virtual.systems import Effects
from stepsolve.model.units import Measure
from stepsolve.steps.terms import Glyph, Group, Term, row
from stepsolve.working.work import Work


@dataclass(frozen=True, eq=False)
class Column:
    effects: Effects
    force: Measure
    moment: Term
    normal: Term
    bar: Term
    reaction: Term
    is_unit: bool = False

    @classmethod
    def real(cls, work: Work, effects: Effects, force: Measure, is_final: bool = False) -> Column:
        bar = Glyph(_free(work, "FSP" if is_final else "PFS"))
        return cls(effects, force, Glyph("M"), Glyph("N"), bar, Glyph("R"))

    @classmethod
    def unit(cls, work: Work, effects: Effects, force: Measure, mark: str = "", is_final: bool = False) -> Column:
        has_springs = bool(work.structure.springs or work.structure.joint_springs)
        moment, normal, bar, reaction = (
            Glyph(letter, mark) for letter in ("m", "n", _free(work, "uf" if has_springs or is_final else "kuf"), "r")
        )
        return cls(effects, force, moment, normal, bar, reaction, True)

    @staticmethod
    def times(own: Term, after: Term | None = None, before: Term | None = None) -> Term:
        """Letters side by side. One that is a derivative is bracketed."""
        middle = own if isinstance(own, Glyph) else Group(own)
        return row(*(part for part in (before, middle, after) if part is not None))


def _free(work: Work, letters: str) -> str:
    taken = work.problem.symbols | work.variables.keys()
    return next((letter for letter in letters if letter not in taken), letters[0])
