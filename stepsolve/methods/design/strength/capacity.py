"""The greatest force that a bar may carry: by a limit on force or stress, or by buckling."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from stepsolve.algebra import ONE, Exact
from stepsolve.errors import ProblemError
from stepsolve.methods.design.strength.sections import (
    column_table,
    euler_load,
    least_inertia,
    write_area,
    write_inertia,
)
from stepsolve.model import units as u
from stepsolve.model.structure import Member
from stepsolve.model.trusses import Limits
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Glyph, Num
from stepsolve.working.formulas import times
from stepsolve.working.work import Work

_MOST_NAMED = 3


@dataclass(frozen=True)
class Capacity:
    bar: Member
    sense: str
    by_limit: Exact | None
    by_buckling: Exact | None

    @property
    def force(self) -> Exact:
        return min(force for force in (self.by_limit, self.by_buckling) if force is not None)

    @property
    def mode(self) -> str:
        return "by buckling" if self.force == self.by_buckling else f"in {self.sense}"


def capacity_of(bar: Member, sign: int, limits: Limits) -> Capacity | None:
    """In tension if `sign` is positive. None if nothing limits it."""
    limit, made = limits.tension if sign > 0 else limits.compression, bar.properties
    if limit and limit.is_stress and made.A.symbols and not limit.size.symbols:
        example = "`properties: {all: {A: 500 mm^2}}`"
        raise ProblemError(f"a limit on stress needs the area of {bar.name}, as in {example}")
    by_limit = None if limit is None else limit.size * made.A if limit.is_stress else limit.size
    by_buckling = None
    if sign < 0 and limits.buckling:
        if made.E.symbols or made.I.symbols or bar.length.symbols:
            raise ProblemError(f"`buckling` needs E, I and the length of {bar.name} in numbers")
        by_buckling = euler_load(bar, least_inertia(made), limits.buckling).evaluate()
    if by_limit is None and by_buckling is None:
        return None
    return Capacity(bar, "tension" if sign > 0 else "compression", by_limit, by_buckling)


def write_capacities(work: Work, capacities: Sequence[Capacity], limits: Limits) -> None:
    """Limits that are forces need no working. Bars that are alike share a row."""
    by_stress = any(limit and limit.is_stress for limit in (limits.tension, limits.compression))
    struts = [capacity.bar for capacity in capacities if capacity.by_buckling is not None]
    if not by_stress and not struts:
        return
    crushing = Glyph("sigma", "allow") * Glyph("A")
    euler = Glyph("pi") ** 2 * Glyph("E") * Glyph("I") / times(limits.buckling or ONE, Glyph("L") ** 2)
    work.begin("What the bars can carry", say("A limit on stress allows a force {}.", crushing) if by_stress else "")
    if struts:
        factor = " over the factor of safety" * (limits.buckling != 1)
        work.say("A bar in compression is pinned at both ends, and may not pass its Euler load{}, {}.", factor, euler)
    for capacity in capacities if by_stress else ():
        write_area(work, capacity.bar.properties)
    for bar in struts:
        write_inertia(work, bar.properties)
    if struts:
        work.say("In {}, for instance," if len(struts) > 1 else "In {},", struts[0].name)
        allowed = euler_load(struts[0], least_inertia(struts[0].properties))
        work.compute(
            work.name(Glyph("F", "allow"), u.FORCE),
            allowed if limits.buckling == 1 else allowed / Num(limits.buckling or ONE),
        )
    alike: dict[tuple[object, ...], list[Capacity]] = {}
    for own in sorted(capacities, key=lambda own: own.sense, reverse=True):
        length = own.bar.length if own.bar in struts else None
        alike.setdefault((own.sense, own.bar.properties.A, own.by_limit, own.by_buckling, length), []).append(own)
    shown = [group[0] for group in alike.values()]
    columns: list[tuple[Wording, u.Measure, list[Exact | None]]] = []
    if by_stress:
        columns += [(Glyph("A"), u.AREA, [own.bar.properties.A for own in shown])]
    if struts:
        columns += [(Glyph("L"), u.LENGTH, [own.bar.length if own.bar in struts else None for own in shown])]
    if any(own.by_limit is not None for own in shown):
        is_all_stress = all(limit.is_stress for limit in (limits.tension, limits.compression) if limit)
        columns += [(crushing if is_all_stress else "Limit", u.FORCE, [own.by_limit for own in shown])]
    if struts:
        columns += [(euler, u.FORCE, [own.by_buckling for own in shown])]
    header, cells = column_table(work, columns)
    rows: list[list[Wording]] = [
        [_named(group, capacities), group[0].sense, *line] for group, line in zip(alike.values(), cells, strict=True)
    ]
    work.table(["Bars", "Sense", *header], rows, align="ll" + "r" * len(header))
    if any(own.by_limit is not None and own.by_buckling is not None for own in shown):
        work.say("Where there are two limits, the lesser holds.")


def _named(group: Sequence[Capacity], every: Sequence[Capacity]) -> str:
    if len(group) <= _MOST_NAMED:
        return ", ".join(own.bar.name for own in group)
    is_all = len(group) == sum(own.sense == group[0].sense for own in every)
    return "All" if is_all else f"{group[0].bar.name} and {len(group) - 1} like it"
