"""The conditions, written with the results that they name, and their roots."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import cast

from stepsolve.algebra import (
    DEGREE,
    ZERO,
    Assumptions,
    Exact,
    coefficients,
)
from stepsolve.algebra.rules import Inequality
from stepsolve.methods.design.given.backwards import Backwards
from stepsolve.methods.design.given.roots import Root
from stepsolve.methods.design.given.wording import written
from stepsolve.model import units as u
from stepsolve.model.given import Condition
from stepsolve.steps.prose import listed
from stepsolve.steps.terms import (
    Amount,
    Call,
    Glyph,
    Group,
    Known,
    Name,
    Num,
    Sum,
    Term,
    row,
)
from stepsolve.working.conditions import all_of
from stepsolve.working.formulas import polynomial
from stepsolve.working.work import Work


def meet_conditions(
    backwards: Backwards,
    solved: Work,
    terms: Sequence[Mapping[str, Term]],
    sides: Sequence[tuple[Term, Term]],
    roots: Sequence[Root],
    is_supposed: bool,
) -> list[list[Known]]:
    """Write the conditions and their roots. Returns the unknowns at each root that is kept."""
    work, conditions, names = backwards.work, backwards.given.conditions, list(backwards.names.values())
    work.begin(
        "Condition" + "s" * (len(names) > 1), "At the limit:" if any(own.relation != "=" for own in conditions) else ""
    )
    principles = [_in_names(solved, own, cited) for own, cited in zip(conditions, terms, strict=True)]
    residuals = [left.evaluate() - right.evaluate() for left, right in sides]
    kept = [own for own in roots if not own.broken]
    if len(names) > 1:
        lines = [
            work.state(*pair, principle=own, kind="condition") for pair, own in zip(sides, principles, strict=True)
        ]
        found = [work.solve_together(lines, names)]
    elif len(coefficients(residuals[0], names[0].symbol) or ()) == 2:
        found = [[work.solve(names[0], *sides[0], principle=principles[0], kind="condition")]]
    elif len(roots) == 1 and len(residuals[0].numerator.terms) == 2:
        found = [[work.root(names[0], kept[0].values[names[0].key], *sides[0], principle=principles[0])]]
    else:
        found = _several_roots(work, names[0], sides[0], principles[0], roots)
    work.say("That bears out the supposition." if is_supposed else "")
    _say_dropped(work, names[0], roots)
    return [[converted(backwards, own) for own in group] for group in found]


def _in_names(solved: Work, condition: Condition, terms: Mapping[str, Term]) -> Term:
    names: dict[str, Term] = {}
    for name, request in condition.requests.items():
        source = solved.answers[request.key].source
        named: Term = source.name if source else Glyph(request.kind)
        is_size = name in condition.sizes or request.operator == "max abs"
        is_turned = source and source.name.flipped and not condition.is_zero
        names[name] = Call("abs", named) if is_size else Group(-named) if is_turned else named
    measure = solved.answers[next(iter(condition.requests.values())).key].measure
    left, right = (
        written(side, names) if not side.symbols.isdisjoint(names) else Amount(side, measure)
        for side in (condition.left, condition.right)
    )
    return row(left, "=", right)


def _several_roots(
    work: Work, name: Name, sides: tuple[Term, Term], principle: Term, roots: Sequence[Root]
) -> list[list[Known]]:
    work.formula(*sides, principle=principle)
    cleared = (sides[0].evaluate() - sides[1].evaluate()).numerator
    powers = coefficients(cleared, name.symbol)
    equation = (_descending([own / powers[-1] for own in powers], name), Num(ZERO)) if powers else sides
    work.say("Gathering terms," if powers else "Solving by trial,")
    found: list[list[Known]] = []
    for root in (own for own in roots if not own.broken):
        own = work.renewed(name) if found else name
        again = tuple(Num(side.evaluate().at(name.symbol, own.symbol)) for side in equation) if found else equation
        work.variables.update({own.key: name.glyph} if found else {})
        found.append([work.root(own, root.values[name.key], *again)])
    return found


def _descending(powers: list[Exact], name: Name) -> Term:
    return Sum(cast(Sum, polynomial(powers, name)).terms[::-1])


def _say_dropped(work: Work, name: Name, roots: Sequence[Root]) -> None:
    def value(root: Root) -> Term:
        return row(name, "=", Amount(root.values[name.key], name.measure, is_answer=True))

    if negative := [value(own) for own in roots if own.broken and own.broken == name.symbol]:
        words = ("roots", "are") if negative[1:] else ("root", "is")
        work.say(
            "The {} {} {} dropped, since {} is a size and cannot be negative.",
            words[0],
            listed(negative),
            words[1],
            name,
        )
    for root in roots:
        if root.broken and root.broken != name.symbol:
            rule = all_of([Inequality.of(root.broken, Assumptions().region)], "<", briefly=True)
            work.say("The root {} is dropped, since this working holds only for {}.", value(root), rule)


def converted(backwards: Backwards, known: Known) -> Known:
    work, measure = backwards.work, backwards.given.measures.get(known.name.key, known.name.measure)
    if measure == u.RADIANS and not known.value.symbols:
        work.say("That is {}.", Amount(known.value / DEGREE, u.DEGREES, is_answer=True))
    elif measure != known.name.measure and not known.value.symbols:
        work.say("That is {}.", Amount(known.value, measure, is_answer=True))
        return replace(known, name=replace(known.name, measure=measure))
    return known
