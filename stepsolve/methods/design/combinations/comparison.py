"""The table of combinations, and the choice of those that govern."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from stepsolve.algebra import Exact, greatest
from stepsolve.methods.design.combinations.trials import Contest, size_for
from stepsolve.methods.design.combinations.wording import (
    as_listed,
    case_glyph,
    case_phrase,
    factored_sum,
    result_of,
    written,
)
from stepsolve.model.combinations import LISTED, Combination, Combinations
from stepsolve.model.units import AREA, MOMENT, Measure
from stepsolve.steps.prose import Text, Wording, capitalised, joined, listed, say
from stepsolve.steps.terms import Amount, Call, Glyph, Known, Name, Num, Sense, Term, row
from stepsolve.working.work import Work

_MOST_COLUMNS = 4
_MOST_NAMED = 6
_WAYS = ("up", "down", "left", "right", "cw", "ccw")
_POSITIVE = {"T": "Tension is positive.", "sagging": "Sagging is positive."}
_EXTREME_WORDS = {"max": "greatest", "min": "least", "max abs": "largest"}
_SHAPES = dict.fromkeys(("elastic curve", "dx", "dy"), "deflection") | {"rot": "rotation"}
_NOUNS = {"N": "normal force", "V": "shear", "M": "moment", "T": "tension"}


@dataclass(frozen=True)
class Effect:
    """One quantity under every combination, in the signs of the problem file."""

    label: Text
    measure: Measure
    values: tuple[Exact, ...]
    operator: str = ""
    sense: Sense | None = None
    flipped: bool = False

    @property
    def extreme(self) -> str:
        """`greatest` or `least`, if the label is that word and a symbol."""
        return str(self.label[0]) if self.label[0] in _EXTREME_WORDS.values() else ""

    @property
    def quantity(self) -> Text:
        return self.label[2:] if self.extreme else self.label

    @property
    def worst(self) -> list[int]:
        """The combinations that tie for the worst."""
        sizes = [size_for(self.operator, value) for value in self.values]
        top = greatest(sizes, lambda size: size)
        return [index for index, size in enumerate(sizes) if size == top]


def effects_of(found: Sequence[Contest]) -> list[Effect]:
    labels = [_label(contest) for contest in found]
    counts = Counter(label for label, _ in dict.fromkeys(zip(labels, (c.values for c in found), strict=True)))
    effects = []
    for contest, label in zip(found, labels, strict=True):
        first, known = contest.deciding[0], result_of(contest.deciding[0])
        sense, flipped = (known.name.sense, known.name.flipped) if known else (None, False)
        label = label if counts[label] == 1 else (first.key,)
        measure = AREA if contest.request.kind == "lightest" else first.measure
        effects.append(Effect(label, measure, contest.values, contest.operator, sense, flipped))
    return effects


def _label(contest: Contest) -> Text:
    first, quantity = contest.deciding[0], contest.request.quantity
    if quantity.kind == "lightest":
        return (f"area of {quantity.argument}",)
    if not isinstance(first.value, Exact):
        letter = "M" if first.measure == MOMENT else first.key[0] if quantity.kind == "diagrams" else quantity.kind
        is_force = letter in ("N", "V", "M")
        return say("greatest {}", Call("abs", Glyph(letter)) if is_force else _SHAPES.get(letter, "ordinate"))
    known = result_of(first)
    extreme = _EXTREME_WORDS.get(contest.operator, "")
    if extreme and known and known.name.flipped:
        extreme = {"greatest": "least", "least": "greatest"}.get(extreme, extreme)
    # The name of an extreme may tell where it lies, which differs from one combination to the next.
    glyphs = {own.name.glyph if own else None for own in map(result_of, contest.deciding)}
    if known and (not extreme or (quantity.place and len(glyphs) == 1) or quantity.bar):
        return joined((extreme, known.name.glyph))
    if quantity.kind == "dy" and contest.operator in ("max", "min") and not quantity.place:
        return (f"greatest {'rise' if contest.operator == 'max' else 'fall'}",)
    if extreme and quantity.kind in _NOUNS:
        where = f" {'at' if quantity.place else 'in'} {quantity.argument}" * bool(quantity.argument)
        return (f"{extreme} {_NOUNS[quantity.kind]}{where}",)
    return (first.key,)


def governing(effects: Sequence[Effect]) -> list[int]:
    """A combination for each effect. Ties go to one that is needed anyway, so that few have to be worked."""
    tied, chosen = [effect.worst for effect in effects], list[int]()
    while waiting := [options for options in tied if not set(options) & set(chosen)]:
        counts = Counter(index for options in waiting for index in options)
        narrowest = min(waiting, key=len)
        chosen.append(max(narrowest, key=counts.__getitem__))
    return [next(index for index in chosen if index in options) for options in tied]


def introduce(work: Work, combinations: Combinations, heading: str = "Load combinations") -> None:
    work.begin(heading)
    if not work.is_new(introduce):
        return
    if combinations.absent:
        for name in combinations.lists:
            lines = [as_listed(line, combinations.on_roof) for line in LISTED[name]]
            work.say("The list for {} design is {}.", name, joined(lines, "; "))
        absent = listed([case_phrase(case) for case in combinations.absent], "or")
        work.say("With no {}, those terms are left out of each combination, and so is any that then repeats.", absent)
    used = {case for combination in combinations.combinations for case in combination.factors}
    if unused := [case_phrase(case) for case in combinations.cases if case not in used]:
        work.say("No combination includes {}.", listed(unused, "or"))


def compare(
    work: Work,
    combinations: Sequence[Combination],
    effects: Sequence[Effect],
    cases: Mapping[str, Sequence[Exact]] | None = None,
    basis: Effect | None = None,
) -> list[int]:
    """Tabulate the effects, after those of the separate `cases` if given. Returns the combination for each.

    `basis` is the load that they are all in proportion to, which is tabled first.
    """
    chosen = governing(effects)
    shown = list({(effect.label, effect.values, effect.operator): n for n, effect in enumerate(effects)}.values())
    shown = [n for n in shown if any(effects[n].values)] or shown[:1]
    if cases:
        work.say("Each combination is the sum of the cases, times their factors.")
    _explain(work, [effects[n] for n in shown])
    names: list[Wording] = [*map(case_glyph, cases or ()), *map(written, combinations)]
    numbers = [""] * len(cases or ()) + [str(n) for n in range(1, len(combinations) + 1)]
    # The greatest and the least of one quantity are read from one column.
    columns: dict[object, list[int]] = {}
    for n in shown:
        columns.setdefault((effects[n].quantity, effects[n].values), []).append(n)
    shown = [first for first, *_ in columns.values()]
    heads = [_head(work, effects[first], is_shared=bool(others)) for first, *others in columns.values()]
    cells = [
        [_cell(work, effects[n], value) for value in (*(own[n] for own in (cases or {}).values()), *effects[n].values)]
        for n in shown
    ]
    winners = [
        ", ".join(
            f"No. {chosen[n] + 1}" + f" ({effects[n].extreme})" * (len(own) > 1 and bool(effects[n].extreme))
            for n in own
        )
        for own in columns.values()
    ]
    if basis:
        heads, winners = [_head(work, basis, is_shared=False), *heads], ["", *winners]
        cells = [[_cell(work, basis, value) for value in basis.values], *cells]
    if len(shown) <= _MOST_COLUMNS:
        rows = [[number, name, *own] for number, name, *own in zip(numbers, names, *cells, strict=True)]
        work.table(["No.", "Loads", *heads], rows, [["", "Governed by", *winners]], align="ll" + "r" * len(heads))
        return chosen
    listing = [say("No. {} is {}", number, name) for number, name in zip(numbers, names, strict=True) if number]
    work.say("{}.", joined(listing, "; "))
    header = ["", *(f"No. {number}" if number else name for number, name in zip(numbers, names, strict=True))]
    work.table([*header, "Governs"], [[h, *own, w] for h, own, w in zip(heads, cells, winners, strict=True)])
    return chosen


def _explain(work: Work, effects: Sequence[Effect]) -> None:
    plain = [effect for effect in effects if not effect.operator]
    if any(value.drawn_sign() < 0 for effect in effects for value in effect.values):
        if plain:
            work.say(
                "The greatest magnitude governs{}.", "" if len(plain) == len(effects) else " where no sense is asked"
            )
        for word in dict.fromkeys(effect.sense.positive for effect in effects if effect.sense):
            work.say(_POSITIVE.get(word, ""))
    reversing = [effect.label for effect in plain if {1, -1} <= {value.drawn_sign() for value in effect.values}]
    if reversing:
        named = listed(reversing) if len(reversing) <= _MOST_NAMED else ("several of the results",)
        verb = "reverses" if len(reversing) == 1 else "reverse"
        work.say("{} {}, and so must be provided for in both senses.", capitalised(named), verb)


def _head(work: Work, effect: Effect, is_shared: bool) -> Text:
    way = effect.sense.positive if effect.sense else ""
    label = capitalised(joined((effect.quantity if is_shared else effect.label, row(way) if way in _WAYS else "")))
    unit = work.style.units.printed(effect.measure)[1]
    return say("{} ({})", label, unit) if unit and not any(value.symbols for value in effect.values) else label


def _cell(work: Work, effect: Effect, value: Exact) -> Term:
    value = -value if effect.flipped else value
    if any(own.symbols for own in effect.values):
        return Num(value) if value.symbols else Amount(value, effect.measure, is_answer=True)
    return Amount(value * work.style.units.printed(effect.measure)[0], is_answer=True)


def superpose(work: Work, name: Name, combination: Combination, cases: Mapping[str, Term]) -> Known:
    """name = 1.2D + 1.6L = 1.2(30) + 1.6(45)."""
    return work.compute(
        name, written(combination), factored_sum(work, combination, {c: (1, x) for c, x in cases.items()})
    )


def verdict(combinations: Sequence[Combination], index: int, values: Sequence[Exact] = ()) -> dict[str, object]:
    """The further JSON fields of an answer."""
    every = {"combinations": {own.label: value for own, value in zip(combinations, values, strict=False)}}
    return {"combination": combinations[index].label, **(every if values else {})}


def under(combination: Combination) -> Text:
    return say("under {}", written(combination))
