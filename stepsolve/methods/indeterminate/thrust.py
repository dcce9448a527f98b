"""Redundants that bend nothing, such as the thrust between two pins of a straight beam."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from stepsolve.algebra import ZERO, Exact, total
from stepsolve.methods.indeterminate.linear import Linear, scaled, solve_all
from stepsolve.methods.indeterminate.movements import too_rigid
from stepsolve.model.structure import Properties
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.prose import Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Name, Num, Sum, Term, signed_sum
from stepsolve.working.work import Work


@dataclass(frozen=True)
class Strut:
    """A straight length that the redundants push or pull."""

    name: str
    length: Exact
    made: Properties
    tension: Linear
    """Its mean along the length."""
    stretch: Exact
    """From heat or misfit."""


def find_thrusts(work: Work, struts: Sequence[Strut], moved: Mapping[Name, Exact]) -> dict[Name, Known]:
    """`moved` gives, for each redundant, the work that its unit reactions do as the supports move."""
    names, struts = list(moved), [strut for strut in struts if strut.tension.shares]
    along, are = listed([strut.name for strut in struts]), "is" if len(names) == 1 else "are"
    work.begin("Thrust", "{} {} still redundant, and can act only along {}.", listed(names), are, along)
    if not any(strut.tension.constant or strut.stretch for strut in struts) and not any(moved.values()):
        work.say("Nothing else acts along there, and bending changes no length, so there is no thrust.")
        return {name: work.compute(name, ZERO, kind="compatibility") for name in names}
    work.say("The changes of length must fit between the supports.")
    if not all(strut.made.stretches for strut in struts):
        work.say("However small, they decide how the load is shared. Give the members one area, which then cancels.")
    work.say("Statics gives each part’s tension in terms of {}.", listed(names))
    if any(strut.tension.constant for strut in struts):
        work.say("Where a load makes it vary, the mean over the length is what counts.")
    rows: list[list[Wording]] = [[s.name, Amount(s.length, LENGTH), s.tension.written()] for s in struts]
    unit = (
        ()
        if any(strut.tension.constant.symbols for strut in struts)
        else say(" ({})", work.style.units.printed(FORCE)[1])
    )
    work.table(["Part", Glyph("L"), ("Mean tension ", Glyph("N"), *unit)], rows)
    equations = [(None, *_fit(name, [s for s in struts if s.tension.share(name)], moved[name])) for name in names]
    return solve_all(work, equations, names, "compatibility")


def _fit(name: Name, struts: Sequence[Strut], moved: Exact) -> tuple[Term, Term]:
    giving = [strut for strut in struts if strut.made.stretches]
    strains = [strut.tension.share(name) * strut.stretch for strut in struts]
    if not giving and total(strains) != moved:
        raise too_rigid()
    terms = [
        scaled(strut.tension.share(name), Group(strut.tension.written()) * Num(strut.length) / Num(strut.made.EA))
        for strut in giving or struts
    ]
    return (Sum((*terms, *signed_sum(strains).terms)), Num(moved)) if giving else (Sum(tuple(terms)), Num(ZERO))
