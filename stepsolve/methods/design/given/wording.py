"""Conditions in the words of a question, and as equations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from stepsolve.algebra import Exact, symbol
from stepsolve.errors import ProblemError
from stepsolve.model import units as u
from stepsolve.model.given import Condition, Given
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.forms import arrange
from stepsolve.steps.prose import Text, capitalised, joined, listed, say, text
from stepsolve.steps.terms import Amount, Glyph, Num, Term, row
from stepsolve.working.bending import stretched_side
from stepsolve.working.family import family_of
from stepsolve.working.formulas import with_values

_MEASURES = dict.fromkeys(("M", "Rm", "energy"), u.MOMENT) | dict.fromkeys(
    ("dx", "dy", "dz", "elongation"), u.DEFLECTION
)
_MEASURES |= dict.fromkeys(("y", "sag", "length"), u.LENGTH) | {
    "rot": u.RADIANS,
    "stress": u.STRESS,
    "angle": u.DEGREES,
}
_POSITIVE = {
    **dict.fromkeys(("dy", "Ry"), "upward"),
    **dict.fromkeys(("dx", "Rx"), "to the right"),
    **dict.fromkeys(("rot", "Rm"), "anticlockwise"),
    "N": "in tension",
}


def measure_of(request: Request) -> u.Measure:
    return u.LENGTH if request.wants_x else _MEASURES.get(request.kind, u.FORCE)


def symbol_glyph(name: str) -> Term:
    return Glyph(name) if name in ("EI", "EA") else Num(symbol(name))


def unknown_phrase(problem: Problem, request: Request) -> Text:
    given = problem.part(Given)
    is_limit = given is not None and any(own.relation != "=" for own in given.conditions)
    return say("the limiting value of {}" if is_limit else "{}", symbol_glyph(request.quantity.argument))


def written(side: Exact, terms: Mapping[str, Term]) -> Term:
    """A side of a condition with these terms in place of its requests."""
    if side.symbols.isdisjoint(terms):
        return Num(side)
    return with_values(arrange(side, decimal=any(size.denominator > 12 for size in side.terms.values())), terms)


def _noun(problem: Problem, condition: Condition, name: str) -> Text:
    request = condition.requests[name]
    plain = replace(
        problem, requests=(request,), parts={kind: own for kind, own in problem.parts.items() if kind is not Given}
    )
    what = family_of(plain, request).asks(plain, request)[1]
    return say("the size of {}" if name in condition.sizes else "{}", what)


def _sign_rule(problem: Problem, condition: Condition) -> Text:
    rules: dict[Text, None] = {}
    for name, request in condition.requests.items():
        place = request.quantity.place
        if name in condition.sizes or request.operator == "max abs" or request.wants_x:
            continue
        if request.kind == "M":
            member = place and (
                place.member
                or next((own for own in problem.structure.meeting[place.joint or ""] if not own.is_bar), None)
            )
            if member and not (problem.structure.is_beam or problem.structure.arch):
                rules[
                    say(
                        "a moment is positive if it stretches the {} of {}",
                        stretched_side(problem.structure, member),
                        member.name,
                    )
                ] = None
            elif problem.structure.line:
                rules[("sagging is positive",)] = None
        elif request.kind in _POSITIVE:
            rules[say("positive {}", _POSITIVE[request.kind])] = None
    return say(" ({})", joined(list(rules), "; ")) if rules else ()


def _side(problem: Problem, condition: Condition, side: Exact) -> Text | None:
    """In words, if it is a value or a multiple of one request."""
    names = [name for name in condition.requests if name in side.symbols]
    if not names:
        return text(Amount(side, measure_of(next(iter(condition.requests.values())))))
    if len(names) > 1 or not (factor := side / symbol(names[0])).is_rational:
        return None
    times = "" if abs(factor) == 1 else say("{} times ", abs(factor))
    return say("{}{}{}", "minus " * (factor < 0), times, _noun(problem, condition, names[0]))


def described(problem: Problem, given: Given, *, is_required: bool) -> Text:
    clauses: list[Text] = []
    rules: list[Text] = []
    for own in given.conditions:
        left, right = (_side(problem, own, side) for side in (own.left, own.right))
        verb = {"=": "is to equal" if is_required else "is", "≤": "must not exceed", "≥": "must be at least"}[
            own.relation
        ]
        opposite = (
            _side(problem, own, -own.right) if -own.right in map(symbol, own.requests) and own.relation == "=" else None
        )
        if left and opposite:
            clauses.append(say("{} {} equal and opposite to {}", left, "is to be" if is_required else "is", opposite))
        elif left and not own.right and own.relation == "=":
            clauses.append(say("{} {} zero", left, "is to be" if is_required else "is"))
        elif left and right:
            clauses.append(say("{} {} {}", left, "equals" if verb == "is" and len(own.requests) > 1 else verb, right))
        else:
            letters: dict[str, Term] = {name: Glyph("Q", str(number)) for number, name in enumerate(own.requests, 1)}
            equation = row(written(own.left, letters), own.relation, written(own.right, letters))
            meanings = listed([say("{} is {}", letter, _noun(problem, own, name)) for name, letter in letters.items()])
            clauses.append(say("{} {}, where {}", "we need" if is_required else "we have", equation, meanings))
        rules.append(_sign_rule(problem, own) if own.left and own.right and not opposite else ())
    marked = [
        say("{}{}", clause, rule if rule not in rules[n + 1 :] else "")
        for n, (clause, rule) in enumerate(zip(clauses, rules, strict=True))
    ]
    return capitalised(say("{}." if is_required else "It is known that {}.", listed(marked)))


def require_units(condition: Condition, measures: Mapping[str, u.Measure]) -> None:
    """A lone request must be of the kind of the value that it is set equal to."""
    typed, kinds = condition.measure, {(own.force, own.length) for own in measures.values()}
    if (
        typed
        and len(condition.requests) == 1
        and len((condition.left - condition.right).symbols) == 1
        and kinds != {(typed.force, typed.length)}
    ):
        raise ProblemError(f"the two sides of `{condition.typed}` are different kinds of quantity", condition.line)
