"""The load in a column, from the roof and floors above it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from stepsolve.algebra import ZERO, total
from stepsolve.methods.design.loads import reduction
from stepsolve.methods.design.loads.plans import column_plan
from stepsolve.methods.design.loads.pressures import pressures, tag_of
from stepsolve.methods.design.loads.terms import ByCase, added, cased, factor, tables, together, with_unit
from stepsolve.model.combinations import CASE_NAMES, LIVE, Combinations
from stepsolve.model.design_loads import Column, DesignLoads, Surface
from stepsolve.model.units import FORCE, LENGTH
from stepsolve.steps.prose import Wording, counted, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Sum, Term, fraction, row
from stepsolve.working.work import Work, recorded

_REACH = {
    "inner": ("half way to the next column in each direction", 0),
    "edge": ("half way to the next column, and stops at the edge of the floor", 1),
    "corner": ("half way to the next column, and stops at both edges of the floor", 2),
}
_MOST_TABULATED = 20


@dataclass(frozen=True)
class Storey:
    live: dict[Surface, Known]
    """The live load on each kind of floor above, reduced if it may be."""
    loads: ByCase
    whole: Known | None
    """Their sum, unless they are to be factored."""


@recorded
def tributary_area(work: Work, column: Column) -> Known:
    name = work.name(Glyph("A"), tables(work).own_measure("area"))
    if column.grid is None:
        work.begin("Tributary area", "At each level it is given as")
        return work.compute(name, Amount(column.area or ZERO, name.measure))
    reach, edges = _REACH[column.position]
    work.begin("Tributary area", "At each level it reaches {}.", reach)
    work.draw(partial(column_plan, column, shaded=True))
    along, across = (factor(side, LENGTH) for side in column.grid)
    return work.compute(name, fraction(1, 2 * edges) * along * across if edges else along * across)


@recorded
def storey(work: Work, design: DesignLoads, number: int) -> Storey:
    """The lowest storey is number 1."""
    column = design.column
    assert column is not None
    floors = column.floors[: len(column.floors) + 1 - number]
    levels = Counter(filter(None, (column.roof, *floors)))
    on = {surface: dict(pressures(work, design, surface)) for surface in levels}
    area, where = tributary_area(work, column), f" in storey {number}" * (column.storeys > 1)
    live = _live_loads(work, design, floors, on, where)
    for floor, known in live.items():
        on[floor][LIVE] = known
    above = [*["the roof"] * bool(column.roof), *[counted(len(floors), "floor")] * bool(floors)]
    work.begin(f"Load in the column{where}", "It carries {}.", " and ".join(above))
    if column.roof and column.roof.live and column.element_factor:
        work.say("The roof’s live load is not reduced.")
    loads, cases = {}, dict.fromkeys(case for surface in levels for case in surface.cases)
    for case in sorted(cases, key=["", *CASE_NAMES].index):
        counts: Counter[Known] = Counter()
        for surface in (surface for surface in levels if case in on[surface]):
            counts[on[surface][case]] += levels[surface]
        general = _stack([(count, known.name.glyph) for known, count in counts.items()])
        numbers = [(n, factor(p) if n > 1 or len(counts) == 1 else with_unit(p)) for p, n in counts.items()]
        glyph = cased("P", case) if case or len(cases) == 1 else Glyph("P", "0")
        loads[case] = work.compute(work.name(glyph, FORCE), general * area.name.glyph, _stack(numbers) * factor(area))
    if work.problem.part(Combinations):
        return Storey(live, loads, None)
    whole = together(work, "P", loads)
    if len(levels) > 1 and len(loads) > 1:
        work.say("As a check, add the loads level by level.")
        sums = [(count, added([with_unit(p) for p in on[surface].values()])) for surface, count in levels.items()]
        by_level = [n * Group(own) if n > 1 else Group(own) if isinstance(own, Sum) else own for n, own in sums]
        work.check(Group(added(by_level), "[") * factor(area), with_unit(whole))
    return Storey(live, loads, whole)


def _stack(items: Sequence[tuple[int, Term]]) -> Term:
    terms = [item if count == 1 else count * item for count, item in items]
    return (
        Group(added(terms), "[" if any(isinstance(item, Group) for _, item in items) else "(")
        if terms[1:]
        else terms[0]
    )


def _live_loads(
    work: Work, design: DesignLoads, floors: Sequence[Surface], on: dict[Surface, ByCase], where: str
) -> dict[Surface, Known]:
    column, live = design.column, {floor: on[floor][LIVE] for floor in floors if floor.live}
    assert column is not None
    if not live or column.element_factor is None:
        return live
    work.begin(f"Reduced live load{where}")
    exempt = {floor: why for floor in live if (why := reduction.exemption(work, floor))}
    for why in dict.fromkeys(exempt.values()):
        work.say(why)
    count = sum(floor in live and floor not in exempt for floor in floors)
    if not count:
        return live
    source = "For an inner column" if column.element_factor.row else "Here"
    area = tributary_area(work, column)
    work.say(
        "{} {}, and {}{}.",
        source,
        row(reduction.K_LL, "=", column.element_factor.value),
        row(reduction.A_T, "=", _stack([(count, area.name.glyph)])),
        f" counts the {counted(count, 'floor')} whose load may be reduced" if exempt else "",
    )
    if (influence := reduction.influence_area(work, column.element_factor.value, area, count)) is not None:
        done: dict[Known, Known] = {}
        for floor in (floor for floor in live if floor not in exempt):
            if live[floor] not in done:
                done[live[floor]] = reduction.reduced(work, live[floor], influence, count, tag_of(design, floor))
            live[floor] = done[live[floor]]
    return live


def tabulate_storeys(work: Work, design: DesignLoads) -> None:
    column = design.column
    if column is None or not 2 < column.storeys <= _MOST_TABULATED:
        return
    if work.problem.part(Combinations) is not None:
        return
    scrap = work.fork((), silent=True)
    storeys = {number: storey(scrap, design, number) for number in range(column.storeys, 0, -1)}
    cases, units = list(storeys[1].loads), work.problem.units
    is_alike = len({floor.live for floor in column.floors}) == 1 and bool(storeys[1].live and column.element_factor)
    measure, has_total = tables(work).measure("pressure"), len(cases) > 1 and storeys[1].whole is not None
    header: list[Wording] = [
        "Storey",
        "Floors above",
        *[say("Live load ({})", units.printed(measure)[1])] * is_alike,
    ]
    glyphs = [*(storeys[1].loads[case].name.glyph for case in cases), *[Glyph("P")] * has_total]
    rows: list[list[Wording]] = []
    for number, own in storeys.items():
        live = [Amount(known.value * units.printed(measure)[0], is_answer=True) for known in own.live.values()]
        loads = [own.loads[case].value if case in own.loads else ZERO for case in cases]
        cells = [Amount(load, is_answer=True) for load in (*loads, *[total(loads)] * has_total)]
        first: list[Wording] = [live[0] if live else "–"] if is_alike else []
        rows.append([str(number), str(len(column.floors) + 1 - number), *first, *cells])
    work.begin("Storey by storey", "The same working gives the load in each storey, from the top down.")
    work.table([*header, *(say("{} ({})", glyph, units.force) for glyph in glyphs)], rows)
