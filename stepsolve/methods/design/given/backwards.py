"""The structure solved with the unknowns as symbols, in each range of them that holds a root."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import (
    ONE,
    Exact,
    UndecidedError,
    active_assumptions,
    symbol,
)
from stepsolve.algebra.assumptions import noting
from stepsolve.algebra.cases import Branch, branches
from stepsolve.errors import ProblemError
from stepsolve.methods import solving
from stepsolve.methods.design.given.roots import Root, roots_of
from stepsolve.methods.design.given.wording import require_units, symbol_glyph, written
from stepsolve.model import units as u
from stepsolve.model.given import Condition, Given
from stepsolve.model.requests import DISPLACEMENTS, INTERNAL_FORCES, Request
from stepsolve.steps.prose import counted
from stepsolve.steps.terms import (
    Glyph,
    Name,
    Num,
    Term,
    derived,
)
from stepsolve.working.work import Work

_MOST_BRANCHES = 24
_PRODUCTS = {"EI": {"E": symbol("EI"), "I": ONE}, "EA": {"E": symbol("EA"), "A": ONE}}


def _needs_values(request: Request) -> bool:
    """A drawing or a formula in x is made afresh, once the unknowns have values."""
    is_function = request.kind in (*INTERNAL_FORCES, *DISPLACEMENTS) and not (
        request.operator or request.quantity.place or request.quantity.bar
    )
    return (
        is_function
        or request.kind in ("diagrams", "elastic curve", "lightest")
        or request.operator in ("zeros", "influence", "envelope")
    )


def _worked_in(given: Given, name: str) -> u.Measure:
    """A section's size is found in the units of the working, and only then converted."""
    measure = given.measures.get(name, u.NUMBER)
    return replace(measure, small=False) if measure in (u.AREA, u.INERTIA, u.DEFLECTION) else measure


class Backwards:
    def __init__(self, work: Work, given: Given) -> None:
        self.work, self.given, requests = work, given, work.problem.requests
        self.keys = {own.quantity.argument: own.key for own in requests if own.kind == "unknown"}
        if len(self.keys) != len(given.conditions):
            counts = f"{counted(len(given.conditions), 'condition')} and {counted(len(self.keys), 'symbol')} to find"
            raise ProblemError(
                f"there must be one condition for each symbol in `find`, but the file has {counts}",
                given.conditions[0].line,
            )
        self.later = [own for own in requests if _needs_values(own)]
        self.others = [own for own in requests if own.kind != "unknown" and own not in self.later]
        self.products = {letter: value for name in self.keys for letter, value in _PRODUCTS.get(name, {}).items()}
        self.names = {name: Name(name, symbol_glyph(name), _worked_in(given, name)) for name in self.keys}
        work.variables.update({name: Glyph(name) for name in self.keys if name in _PRODUCTS})

    def forward(self, *, silent: bool) -> Work:
        """Solve in the unknowns, under the active assumptions."""
        problem = self.work.problem
        asked = {own.key: own for condition in self.given.conditions for own in condition.requests.values()}
        parts = {kind: part for kind, part in problem.parts.items() if kind is not Given}
        restated = replace(
            problem, requests=tuple(({own.key: own for own in self.others} | asked).values()), parts=parts
        )
        # A table of standard cases keeps the unknown's share apart from the rest, and is the shortest route.
        is_placed = all(own.quantity.place for own in restated.requests if own.kind in DISPLACEMENTS)
        restated = replace(restated, method=problem.method or ("standard-cases" if is_placed else None))
        # The model remembers what it has worked out, and what one range of the unknown finds need not hold in another.
        work = self.work.restated(replace(copy.deepcopy(restated), assumptions=active_assumptions()), silent=silent)
        solving.work_through(work)
        return work

    def terms(self, solved: Work, condition: Condition) -> dict[str, Term]:
        """For each request in the condition, the result that stands for it."""
        found: dict[str, Term] = {}
        for name, request in condition.requests.items():
            answer = solved.answers.get(request.key)
            if answer is None or not isinstance(answer.value, Exact):
                raise ProblemError(
                    f"`{request.key}` is not one value. At a jump, name the side, as in `V(C-)`", condition.line
                )
            value, source = abs(answer.value) if name in condition.sizes else answer.value, answer.source
            is_cited = source is not None and value in (source.value, -source.value)
            found[name] = source.times(1 if value == source.value else -1) if source and is_cited else Num(value)
            if source and is_cited and condition.is_zero:
                found[name] = source
            if self.products:
                found[name] = derived(lambda own: own.substitute(self.products), found[name])
        require_units(condition, {name: solved.answers[own.key].measure for name, own in condition.requests.items()})
        return found

    def sides(self, solved: Work, condition: Condition) -> tuple[Term, Term]:
        terms = self.terms(solved, condition)
        return written(condition.left, terms), written(condition.right, terms)

    def residuals(self) -> list[Exact]:
        with noting():
            solved = self.forward(silent=True)
            pairs = (self.sides(solved, own) for own in self.given.conditions)
            return [left.evaluate() - right.evaluate() for left, right in pairs]

    def ranges(self) -> list[tuple[Branch[list[Exact]], list[Root]]]:
        """Each range of the unknowns in which the working runs one way, if a root lies in it."""
        letters = {*self.keys, *self.products}
        found: list[tuple[Branch[list[Exact]], list[Root]]] = []
        failure, dropped, kept = None, list[Root](), list[Mapping[str, Exact]]()
        for branch in list(
            branches(self.residuals, _MOST_BRANCHES, may_split=lambda own: not own.symbols.isdisjoint(letters))
        ):
            if isinstance(branch.outcome, ProblemError):
                if isinstance(branch.outcome, UndecidedError) or not branch.forks:
                    raise branch.outcome
                failure = failure or branch.outcome
                continue
            rules = [own.substitute(self.products) for own in branch.assumptions.positive]
            roots = roots_of(branch.outcome, self.names, rules)
            fresh = [own for own in roots if not own.broken and own.values not in kept]
            kept += [own.values for own in fresh]
            dropped += [own for own in roots if own.broken]
            found += [(branch, [own for own in roots if own.broken or own in fresh])] * bool(fresh)
        if not found:
            raise failure or self.no_root(dropped)
        return found

    def no_root(self, dropped: Sequence[Root]) -> ProblemError:
        names, typed = " and ".join(self.keys), " and ".join(f"`{own.typed}`" for own in self.given.conditions)
        negative = any(size.likely_sign() < 0 for own in dropped for size in own.values.values())
        advice = ". Symbols are positive, so if one is a load, try it in the other direction" * negative
        return ProblemError(f"no value of {names} gives {typed}{advice}", self.given.conditions[0].line)
