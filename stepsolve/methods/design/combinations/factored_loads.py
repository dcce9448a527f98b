"""The arithmetic that gives a combination's loads."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import partial

from stepsolve.algebra import ZERO, Exact, Vector, coefficients, symbol
from stepsolve.methods.design.combinations.factoring import Applied, alike, factored, ordinates
from stepsolve.methods.design.combinations.figures import loaded_figure
from stepsolve.methods.design.combinations.wording import factored_sum, written
from stepsolve.model.cables import Suspension
from stepsolve.model.combinations import DEAD, LIVE, Combination
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Load
from stepsolve.model.moving import Traffic, Train
from stepsolve.model.units import FORCE, INTENSITY, MOMENT
from stepsolve.steps.prose import say
from stepsolve.steps.terms import ANTICLOCKWISE, UPWARD, Amount, Glyph, Num, Sense, row
from stepsolve.working.phrases import sense_of
from stepsolve.working.work import Work

_MOST_LINES = 10
DOWNWARD = UPWARD.reversed()
_MEASURES = {"w": INTENSITY, "P": FORCE, "M": MOMENT}

Sizes = tuple[str, tuple[tuple[str, Exact], ...], Sense]
"""The letter for a kind of load, its size in each case, and the sense in which that is positive."""


def is_worked_out(work: Work, combination: Combination) -> bool:
    """Whether it is one uniform line load, which the page has already found to be the greatest."""
    sums = list(dict.fromkeys(_sizes(work, combination)))
    if len(sums) != 1 or sums[0][0] != "w":
        return False
    size = sum((size * combination.factors[case] for case, size in sums[0][1]), ZERO)
    return any(
        (known.name.glyph, known.value) == (Glyph("w", "u"), size) for step in work.steps for known in step.results
    )


def show_factored_loads(work: Work, combination: Combination) -> None:
    """A line for each load that differs, and then the figure, which shows where each acts."""
    sums = list(dict.fromkeys(_sizes(work, combination)))
    sums = [own for own in sums if len(own[1]) > 1 or combination.factors[own[1][0][0]] != 1]
    is_whole = all(factor == 1 for factor in combination.factors.values())
    how = "The loads of these cases act together." if is_whole else "Each load is multiplied by the factor of its case."
    work.begin(
        say("Loads under {}", written(combination)),
        "This case acts alone." if is_whole and len(combination.factors) == 1 else how,
    )
    earlier = [(known.name.glyph, known.value) for step in work.steps for known in step.results]
    counts, seen = Counter(letter for letter, *_ in sums), Counter[str]()
    for letter, sizes, sense in sums if len(sums) <= _MOST_LINES else ():
        seen[letter] += 1
        effects = {case: (size.likely_sign(), Num(size * size.likely_sign())) for case, size in sizes}
        glyph = Glyph(letter, "u" * (not is_whole) + str(seen[letter]) * (counts[letter] > 1))
        summed = factored_sum(work, combination, effects)
        if (glyph, summed.evaluate()) in earlier:
            work.say("As found above, {}.", row(glyph, "=", Amount(summed.evaluate(), _MEASURES[letter])))
        else:
            work.compute(work.name(glyph, _MEASURES[letter], sense), summed)
    work.draw(partial(loaded_figure, factored(work.problem, combination.factors)))


def _sizes(work: Work, combination: Combination) -> Iterator[Sizes]:
    problem = work.problem
    for loads in (problem.loads, problem.deck.loads if problem.deck else ()):
        for group in alike(load for load in loads if load.case in combination.factors):
            yield from _of_group(group)
    if (bridge := problem.part(Suspension)) and bridge.dead and DEAD in combination.factors:
        yield "w", ((DEAD, bridge.dead),), DOWNWARD
    for load in traffic.loads if (traffic := problem.part(Traffic)) and LIVE in combination.factors else ():
        letter, sizes = ("P", load.weights) if isinstance(load, Train) else ("w", (load.intensity,))
        yield from ((letter, ((LIVE, size),), DOWNWARD) for size in sizes)


def _of_group(group: list[tuple[int, Load]]) -> Iterator[Sizes]:
    """A load that varies linearly is given at its two ends, and any other as a formula."""
    loads = [(sign, load) for sign, load in group if isinstance(load, Applied)]
    if not loads:
        return
    first = loads[0][1]
    letter = "w" if isinstance(first, Distributed) else "M" if isinstance(first, Couple) else "P"
    is_linear = all((terms := coefficients(load.size, T)) is not None and len(terms) < 3 for _, load in loads)
    start = first.start if isinstance(first, Distributed) else ZERO
    way, sense = 1, ANTICLOCKWISE
    if not isinstance(first, Couple):
        # Each line has one positive sense, whichever case comes first: down, or else to the right.
        heading = Vector(first.direction.x.at(T, start), first.direction.y.at(T, start), first.direction.z)
        way = -heading.y.likely_sign() or heading.x.likely_sign() or 1
        sense = sense_of(heading * way)
    for end in (0, -1):
        sizes: dict[str, Exact] = {}
        for sign, load in loads:
            size = ordinates(load, 1)[end] if is_linear else load.size.at(T, start + symbol("x"))
            sizes[load.case] = sizes.get(load.case, ZERO) + size * sign * way
        if kept := tuple((case, size) for case, size in sizes.items() if size):
            yield letter, kept, sense
