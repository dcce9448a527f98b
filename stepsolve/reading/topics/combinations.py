"""`combinations`: the listed ones, or the user's own."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

from stepsolve.algebra import exact
from stepsolve.model import combinations as c
from stepsolve.model.cables import Suspension
from stepsolve.model.design_loads import DesignLoads
from stepsolve.model.moving import Traffic
from stepsolve.reading.cases import MOST_COMBINATIONS, Factors, SumOfCases
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, quoted, synonyms

_LISTS = synonyms(
    strength="lrfd strength_design ultimate factored", allowable_stress="allowable asd allowable_stress_design"
)


class CombinationsTopic(Topic):
    keys = synonyms(combinations="combination load_combinations load_combination")
    order = 100
    """After every topic that adds loads."""

    def read(self, draft: Draft) -> None:
        node, cases = draft.top["combinations"], _cases(draft)
        items = [Node(part, item.line) for item in node.items() for part in item.text("a combination").split(", ")]
        lists = [_LISTS[fold(item.text())].replace("_", " ") for item in items if fold(item.text()) in _LISTS]
        # A roof load that the user's own combinations name is left to them.
        own = {case for item in items if fold(item.text()) not in _LISTS for case in _sums(item, cases, ())[0]}
        on_roof = tuple(case for case in c.ON_ROOF if case == c.SNOW or (case in cases and case not in own))
        sums = [factors for item in items for factors in _sums(item, cases, on_roof)]
        found: dict[frozenset[object], c.Combination] = {}
        for factors in (present for written in sums for present in _present(written, cases)):
            found.setdefault(frozenset(factors.items()), c.Combination({k: exact(v) for k, v in factors.items()}))
            if len(found) > MOST_COMBINATIONS:
                node.fail(f"there are more than the limit of {MOST_COMBINATIONS} combinations")
        unused = [case for case in cases if not any(case in one.factors for one in found.values())]
        if not found or (unused and len(lists) == len(items)):
            name = f"{c.CASE_NAMES[unused[0]]} load" if unused[0] in c.CASE_NAMES else f"the case {quoted(unused[0])}"
            node.fail(f"these combinations leave out {name}. Write your own, as in `[1.2D + 1.6{unused[0]}]`")
        named = {case for factors in sums for case in factors}
        absent = tuple(case for case in c.CASE_NAMES if case in named and not _standing_for(case, cases))
        draft.add(c.Combinations(tuple(cases), tuple(found.values()), tuple(dict.fromkeys(lists)), absent, on_roof))


def _cases(draft: Draft) -> list[str]:
    """The cases that the problem's loads belong to, the usual ones first."""
    loads = [*draft.loads, *(draft.deck.loads if draft.deck else ())]
    for load in loads:
        if not load.case:
            draft.top["loads"].items()[load.entry - 1].fail(
                "to be combined, each load needs a case, as in `case: dead`"
            )
    design, bridge = draft.parts.get(DesignLoads), draft.parts.get(Suspension)
    cases = [load.case for load in loads] + (design.cases if isinstance(design, DesignLoads) else [])
    cases += [c.LIVE] * (Traffic in draft.parts) + [c.DEAD] * bool(isinstance(bridge, Suspension) and bridge.dead)
    if "" in cases:
        draft.top["combinations"].fail("a pressure to be combined needs its `dead` and `live` parts, or its `case`")
    if not cases:
        draft.top["combinations"].fail(
            "there are no loads to combine. Add some, as in `{force: 20, at: C, case: live}`"
        )
    usual = [*c.CASE_NAMES, ""]
    return sorted(
        dict.fromkeys(cases), key=lambda case: usual.index(case[0] if case.partition("_")[0] in usual else "")
    )


def _sums(item: Node, cases: Sequence[str], on_roof: Sequence[str]) -> list[Factors]:
    if (name := _LISTS.get(fold(item.text()))) is not None:
        present = [case for case in on_roof if case in cases] or [c.SNOW]
        lines = [
            typed.replace(c.SNOW, case)
            for typed in c.LISTED[name.replace("_", " ")]
            for case in (present if c.takes_any_roof_load(typed) else [c.SNOW])
        ]
        return [factors for typed in lines for factors in SumOfCases(Node(typed)).read()]
    sums = SumOfCases(item).read()
    for case in sums[0]:
        if case not in cases and case not in c.CASE_NAMES:
            item.fail(
                f"no load has the case {quoted(case)}. The cases are {', '.join(cases)}, "
                "and the listed combinations are `strength` and `allowable stress`"
            )
    return sums


def _standing_for(case: str, cases: Sequence[str]) -> list[str]:
    """Wind and earthquake come from one side at a time, so `wind left` and `wind right` take turns as W."""
    takes_turns = case in (c.WIND, c.EARTHQUAKE)
    return [own for own in cases if own == case or (takes_turns and own.startswith(f"{case}_"))]


def _present(factors: Factors, cases: Sequence[str]) -> Iterator[Factors]:
    """The combination in terms of the cases that there are."""
    options = [[(own, factor) for own in _standing_for(case, cases)] for case, factor in factors.items() if factor]
    for chosen in product(*filter(None, options)):
        summed = {case: sum(factor for own, factor in chosen if own == case) for case, _ in chosen}
        if kept := {case: factor for case, factor in summed.items() if factor}:
            yield kept


TOPIC = CombinationsTopic
