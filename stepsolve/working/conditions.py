"""Conditions on the symbols, as a page states them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from stepsolve.algebra import Assumptions, Exact, Inequality
from stepsolve.algebra.assumptions import Provisos
from stepsolve.model.problem import Problem
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import Amount, Num, Term, row

_MOST_DRAWN, _MOST_TERMS_DRAWN, _MOST_TERMS = 3, 6, 10
_TOO_LONG: Text = ("the values compared keep the order found above, which holds at every size tried but is not proved",)


def all_of(rules: Sequence[Inequality], sign: str, briefly: bool = False) -> Text:
    """`a ≤ (2 − √2)L = 0.586L`, or `briefly` with the decimal alone."""
    needed = [rule for rule in rules if not any(_is_tighter(other, rule) for other in rules)]
    return listed([_written(rule, sign, briefly) for rule in needed])


def _is_tighter(rule: Inequality, other: Inequality) -> bool:
    """Whether both bound one ratio from one side, and the first leaves less room: a < L/4 beside a < L/2."""
    if not (rule.lesser and rule.greater and other.lesser and other.greater):
        return False
    room = rule.greater * other.lesser / (rule.lesser * other.greater)
    return not room.symbols and 0 < float(room) < 1 - 1e-12


def _written(rule: Inequality, sign: str, briefly: bool) -> Term:
    left, right = rule.lesser, rule.greater
    if rule.is_backwards:
        left, right, sign = right, left, {"<": ">", "≤": "≥"}.get(sign, sign)
    if all(atom.symbols for atom in right.atoms) or any(atom.function and atom.symbols for atom in right.atoms):
        return row(left, sign, Amount(right, is_answer=right.approximate))
    decimal = Amount(right.decimalised(), is_answer=True)
    return row(left, sign, decimal) if briefly else row(left, sign, Num(right, exact=True), "=", decimal)


def in_units(problem: Problem, rules: Iterable[Inequality]) -> Text:
    """A bound that is a bare number means nothing without the units."""
    is_bare = any(not (rule.lesser.symbols and rule.greater.symbols) for rule in rules)
    units = problem.units
    return say("Sizes are in {} and {}.", units.force, units.length) if is_bare else ()


def conditions(provisos: Provisos, known: Assumptions) -> tuple[Text, ...]:
    """What the answers rest on without proof, as clauses."""
    short = [value for value in provisos.unproved if len(value.terms) <= _MOST_TERMS]
    rules = fewest(short, known)
    found = [all_of([rule], "<") if len(rule.slack.terms) <= _MOST_TERMS else _TOO_LONG for rule in rules]
    found += [_TOO_LONG] * (len(short) < len(provisos.unproved))
    for formula, x, start, end in provisos.throughout:
        stated = say("{} for {}", row(formula, ">", 0), row(start, "<", x, "<", end))
        found.append(stated if len(formula.terms) <= _MOST_TERMS else _TOO_LONG)
    return tuple(dict.fromkeys([*found, *((clause,) for clause in provisos.in_words)]))


def drawn_for(provisos: Provisos, problem: Problem) -> Text:
    """What the figures and the words for directions suppose, though no formula depends on it."""
    rules = fewest([value for value in provisos.drawn if value.symbols <= problem.symbols], problem.assumptions)
    if not provisos.drawn:
        return ()
    is_short = 0 < len(rules) <= _MOST_DRAWN and all(len(rule.slack.terms) <= _MOST_TERMS_DRAWN for rule in rules)
    taken = all_of(rules, "<", briefly=True) if is_short else "the proportions drawn"
    return say("The figures, and what is said of them, are for {}. The answers do not depend on that.", taken)


def fewest(values: Iterable[Exact], known: Assumptions) -> list[Inequality]:
    """Less those that follow from the others."""
    kept = [value for value in dict.fromkeys(values) if known.region.sign(value) <= 0]
    for value in sorted(kept, key=lambda own: -len(own.terms)) if len(kept) <= 4 * _MOST_DRAWN else ():
        others = [own for own in kept if own is not value]
        if others and Assumptions((*known.positive, *others)).region.sign(value) > 0:
            kept = others
    return [Inequality.of(value, known.region) for value in kept]
