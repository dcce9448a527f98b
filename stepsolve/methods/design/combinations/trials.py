"""Every request answered silently under every combination, to see which governs.

Each combination is a whole problem of its own. Nothing is superposed, so extremes, gaps and cables come out right.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Exact, Piecewise, greatest
from stepsolve.errors import ProblemError
from stepsolve.methods import solving
from stepsolve.methods.design.combinations.factoring import factored, is_over_combinations
from stepsolve.model.cables import CABLE_QUANTITIES, Suspension
from stepsolve.model.combinations import Combination
from stepsolve.model.loads import Force
from stepsolve.model.moving import Traffic
from stepsolve.model.places import Place
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.units import MOMENT
from stepsolve.steps.records import Answer
from stepsolve.working.work import Work

Answers = dict[str, Answer]


@contextmanager
def blamed(combination: Combination | None) -> Iterator[None]:
    """Say under which combination a problem could not be solved."""
    try:
        yield
    except ProblemError as error:
        if combination is None:
            raise
        raise ProblemError(f"under {combination.label}, {error.cause}", error.line) from error


def as_put(problem: Problem, request: Request) -> Request:
    """The request as it is put to one combination: `max Ry(A)` is just Ry(A), unless loads move."""
    if request.operator == "envelope" and not problem.part(Traffic):
        return replace(request, operator="")
    return replace(request, operator="") if is_over_combinations(problem, request) else request


def restated(work: Work, combination: Combination, requests: Sequence[Request], *, silent: bool = False) -> Work:
    problem = factored(work.problem, combination.factors)
    if problem.part(Suspension) and not problem.loads and any(r.kind not in CABLE_QUANTITIES for r in requests):
        # The girder is idle under dead load alone, but it must still be asked, and its zeros compared.
        problem = replace(problem, loads=(Force(Place.at_joint(problem.structure, problem.structure.line[0]), ZERO),))
    return undrawn(work, replace(problem, requests=tuple(as_put(problem, r) for r in requests)), silent=silent)


def undrawn(work: Work, problem: Problem, *, silent: bool = False) -> Work:
    """One loading's diagrams are drawn only if they are asked for, and not on the way to an extreme."""
    own = work.restated(problem, silent=silent)
    own.wants_diagrams = True
    return own


def size_for(operator: str, value: Exact) -> Exact:
    """The measure of which the greatest governs."""
    return value if operator == "max" else -value if operator in ("min", "allowable") else abs(value)


def with_sides_settled(request: Request, answers: Answers) -> Answers:
    """`max V(C)` is the greater of the two sides of a jump."""
    if request.key in answers or not request.operator or request.quantity.place is None:
        return answers
    sides = [answers[key] for key in map(request.key_for, (-1, 1)) if key in answers]
    if not sides:
        return answers
    worst = greatest(sides, lambda answer: size_for(request.operator, number_of(answer)))
    return {**answers, request.key: replace(worst, key=request.key)}


def number_of(answer: Answer) -> Exact:
    """Its value; for a function or an envelope, the value of greatest magnitude; for a section, its area."""
    value, least, area = answer.value, answer.details.get("min"), answer.details.get("A")
    if isinstance(value, Exact):
        return value
    if isinstance(value, Piecewise):
        return greatest((candidate.value for candidate in value.candidates), abs)
    if isinstance(value, tuple) and isinstance(least, list):
        return greatest((item for item in (*value, *least) if isinstance(item, Exact)), abs)
    if isinstance(area, Exact):
        return area
    raise ProblemError(f"`{answer.key}` has no worst value to compare. Give `combinations` a single combination")


class Trial:
    def __init__(
        self, work: Work, combination: Combination, requests: Sequence[Request], *, is_named: bool = True
    ) -> None:
        self._work = restated(work, combination, requests, silent=True)
        self._named = combination if is_named else None
        self._answers: dict[Request, Answers] = {}
        with blamed(self._named):
            solving.prepare(self._work)

    def answers(self, request: Request) -> Answers:
        """The answers that this request alone gives."""
        if request not in self._answers:
            self._work.answers = {}
            with blamed(self._named):
                solving.answer_all(self._work, [as_put(self._work.problem, request)])
            found = with_sides_settled(request, self._work.answers)
            self._answers[request] = {request.key: found[request.key]} if request.key in found else found
        return self._answers[request]


@dataclass(frozen=True, eq=False)
class Contest:
    """Answers that one combination gives together, and the quantity that decides which combination that is."""

    request: Request
    keys: tuple[str, ...]
    operator: str
    deciding: tuple[Answer, ...]
    """Under each combination."""
    values: tuple[Exact, ...]

    @property
    def is_direct(self) -> bool:
        """Whether the deciding quantity is itself the answer."""
        return self.keys == (self.deciding[0].key,) and isinstance(self.deciding[0].value, Exact)


def contests(trials: Sequence[Trial], request: Request) -> Iterator[Contest]:
    if request.wants_x or request.operator == "zeros":
        # A place is given under the combination that governs the value there.
        operator = "max abs" if request.operator == "zeros" else request.operator
        name = f"{request.kind}({request.quantity.argument})" if request.quantity.argument else request.kind
        leader = replace(request, key=f"{operator} {name}".strip(), operator=operator, wants_x=False)
        yield _contest(request, (request.key,), operator, [trial.answers(leader)[leader.key] for trial in trials])
        return
    found = [trial.answers(request) for trial in trials]
    if (place := request.quantity.place) and not place.side and any(request.key_for(1) in own for own in found):
        # A quantity that jumps under any combination is given on both sides.
        for side in (-1, 1):
            quantity = replace(request.quantity, place=replace(place, side=side))
            yield from contests(trials, replace(request, key=request.key_for(side), quantity=quantity))
        return
    keys = list(dict.fromkeys(key for own in found for key in own))
    singles = [key for key in keys if all(key in own and isinstance(own[key].value, Exact) for own in found)]
    yield from (_contest(request, (key,), request.operator, [own[key] for own in found]) for key in singles)
    if rest := tuple(key for key in keys if key not in singles):
        deciding = tuple(_greatest_of(found, rest))
        yield Contest(request, rest, "max", deciding, tuple(abs(number_of(answer)) for answer in deciding))


def _greatest_of(found: Sequence[Mapping[str, Answer]], keys: Sequence[str]) -> list[Answer]:
    """A set of diagrams goes by its greatest bending moment, if anything bends."""
    options = [[own[key] for key in keys if key in own] for own in found]
    moments = [[answer for answer in own if answer.measure == MOMENT] for own in options]
    bends = all(moments) and any(number_of(answer) for own in moments for answer in own)
    return [greatest(own, lambda answer: abs(number_of(answer))) for own in (moments if bends else options)]


def _contest(request: Request, keys: tuple[str, ...], operator: str, deciding: Sequence[Answer]) -> Contest:
    return Contest(request, keys, operator, tuple(deciding), tuple(map(number_of, deciding)))
