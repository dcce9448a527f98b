"""Follow-through: which of a student's wrong answers come, by a right method, from their other answers."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from stepsolve.algebra import Exact, exact
from stepsolve.course.key import Key
from stepsolve.course.marking.closeness import agrees, reproduces, rounds_to
from stepsolve.course.marking.diagrams import Diagrams
from stepsolve.course.marking.replay import Chain, replay
from stepsolve.course.marking.routes import Route, Routes, Spread, shortest
from stepsolve.course.questions import Question
from stepsolve.errors import InternalError

# The likeliest few routes have the whole tolerance. The rest must give the very figures, or chance would find one.
_LIKELIEST, _MOST_ROUTES, _MOST_SEARCHES = 2, 8, 12
_UNEXPLAINED, _NOISY = 0.1, 3


@dataclass(frozen=True)
class Carried:
    """What a right method gives from some wrong answers."""

    value: Exact
    earlier: tuple[str, ...]
    slack: float = 0.0
    """How far the rounding of those answers could move it."""


class Following:
    """Use it inside the problem's `assuming` block.

    A wrong answer either follows from answers that are already accounted for, or is a fresh mistake. So two answers
    can never vouch for each other.
    """

    def __init__(
        self,
        key: Key,
        given: Mapping[str, Exact],
        lists: Mapping[str, Sequence[Exact]],
        wrong: Collection[str],
        tolerance: float,
        has_cause: Callable[[str], bool],
    ) -> None:
        self._key, self._given, self._lists, self._tolerance = key, given, lists, tolerance
        self._has_cause, self._wrong = has_cause, [name for name in given if name in wrong]
        self._spreads: dict[frozenset[str], Spread] = {}
        self._replays: dict[tuple[Chain, str, tuple[str, ...]], Exact | None] = {}
        self.follows: dict[str, tuple[str, ...]] = {}
        self.missed: dict[str, Carried] = {}
        """For a fresh mistake: what the solution's own method gives from the earlier ones."""
        self.known_at: dict[str, frozenset[str]] = {}
        """For a fresh mistake: the wrong answers that come before it in the solution."""

    @cached_property
    def chain(self) -> Chain:
        return Chain(self._key.worked)

    @cached_property
    def _loose_chain(self) -> Chain:
        return Chain(self._key.worked, loose=True)

    @cached_property
    def _routes(self) -> Routes:
        return Routes(self._key, [*self._given, *self._lists])

    @cached_property
    def _diagrams(self) -> Diagrams:
        return Diagrams(self._key, self._routes)

    def step_of(self, question: Question) -> int | None:
        """Where the answer is worked out, which may be a table well before the line that states it."""
        source = question.answer.source
        return (
            self._loose_chain.first_step(source.name.key) if source and source.name.key in self.chain.step_of else None
        )

    def trace(self) -> None:
        """Take as a fresh mistake the answer that accounts for the most others; of equals, the solution's first."""
        questions = self._key.questions
        order = {name: (self.step_of(own) or 0, n) for n, (name, own) in enumerate(questions.items())}
        attempts = sorted(filter(self._is_attempt, self._wrong), key=order.__getitem__)
        waiting, known = attempts, frozenset[str]()
        while waiting:
            start, gained = waiting[0], self._closure(known | {waiting[0]}, waiting[1:])
            for other in waiting[1:]:
                if len(gained) == len(waiting) - 1 or len(self._spreads) > _MOST_SEARCHES:
                    break
                own = self._closure(known | {other}, [name for name in waiting if name != other])
                start, gained = (other, own) if len(own) > len(gained) else (start, gained)
            self.known_at[start] = earlier = frozenset(attempts[: attempts.index(start)])
            if earlier and (carried := next(self._by_solution(start, earlier), None)):
                self.missed[start] = carried
            self.follows |= gained
            known |= {start, *gained}
            waiting = [name for name in waiting if name not in known]
        self._discount_luck()
        for name in self._lists if known else ():
            self.follows |= {name: basis} if (basis := self._list_follows(name, known)) else {}

    def _discount_luck(self) -> None:
        """Of many numbers that follow from nothing, a few will fit some route. Only the solution's then counts."""
        has_right = any(own and name not in self._wrong for name, own in self._given.items())
        fresh = [name for name in self.known_at if name not in self.follows]
        if has_right or len(fresh) < _NOISY or 2 * len(self.follows) >= len(fresh) + 1:
            return
        for name, earlier in list(self.follows.items()):
            own = (carried.value for carried in self._by_solution(name, frozenset(earlier)))
            if not any(reproduces(value, self._given[name]) for value in own) and not all(
                map(self._has_cause, earlier)
            ):
                del self.follows[name]

    def _true(self, name: str) -> float:
        value = self._key.questions[name].answer.value
        assert isinstance(value, Exact)
        return float(value)

    def _is_attempt(self, name: str) -> bool:
        """A zero, or a bare number for a formula, neither earns credit nor passes it on."""
        given, expected = self._given[name], self._key.questions[name].answer.value
        return bool(given) and isinstance(expected, Exact) and (bool(given.symbols) or not expected.symbols)

    def _closure(self, known: frozenset[str], waiting: Sequence[str]) -> dict[str, tuple[str, ...]]:
        gained: dict[str, tuple[str, ...]] = {}
        for _ in waiting:
            before = known
            for name in (name for name in waiting if name not in before):
                if earlier := self._follows(name, known):
                    gained[name], known = earlier, known | {name}
            if known == before:
                break
        return gained

    def _follows(self, name: str, known: frozenset[str]) -> tuple[str, ...]:
        given = self._given[name]
        for carried in self._by_solution(name, known):
            fits = agrees(given, carried.value, self._tolerance) and (given.symbols or self._fits(name, carried, 0))
            if fits and not self._is_guess(name, carried):
                return carried.earlier
        for rank, route in enumerate(self._by_statics(name, known)):
            carried = self._carried(self._true(name) + route.error, route)
            if self._fits(name, carried, rank) and not self._is_guess(name, carried):
                return carried.earlier
        return ()

    def _list_follows(self, name: str, known: frozenset[str]) -> tuple[str, ...]:
        """Each point of contraflexure must be right, or be one of the student's own diagram."""
        expected, earlier = self._key.questions[name].answer.value, dict[str, None]()
        if not isinstance(expected, tuple) or len(expected) != len(self._lists[name]):
            return ()
        places = [self._carried(route.error, route) for route in self._by_statics(name, known)]
        places = [*(Carried(own, ()) for own in expected if isinstance(own, Exact)), *places]
        for item in self._lists[name]:
            if (
                own := next((own for own in places if item and agrees(item, own.value, self._tolerance)), None)
            ) is None:
                return ()
            earlier |= dict.fromkeys(own.earlier)
            places.remove(own)
        return tuple(earlier)

    def _carried(self, value: float, route: Route) -> Carried:
        slack = sum(abs(rate) * _half_step(self._given[name]) for name, rate in route.rates.items())
        return Carried(exact(Fraction(value)), tuple(name for name in self._given if name in route.rates), slack)

    def _fits(self, name: str, carried: Carried, rank: int) -> bool:
        """Being within the tolerance says little if the carried error is itself hardly larger than that."""
        given, value = self._given[name], float(carried.value)
        allowed, moved = self._tolerance * abs(value), abs(value - self._true(name))
        if given.symbols:
            # One set of sizes must stand for all of them.
            return abs(float(given) - value) <= min(allowed / 2, _UNEXPLAINED * moved)
        if rounds_to(given, given, 2):
            # A short number is what a guess looks like, so it must be the value itself, to three figures.
            return abs(float(given) - value) <= min(
                _half_step(given) * 1.01 + carried.slack / 2 * (not rank), moved / 2
            )
        rounding = min(_half_step(given) * 1.01 + carried.slack, 2 * allowed, moved / 2)
        return abs(float(given) - value) <= max(rounding, min(allowed, _UNEXPLAINED * moved) * (rank < _LIKELIEST))

    def _is_guess(self, name: str, carried: Carried) -> bool:
        """The same number written twice, or round numbers throughout, will satisfy some equation by luck."""
        given, sources = self._given[name], [self._given[earlier] for earlier in carried.earlier]
        is_echo = all(math.isclose(abs(float(own)), abs(float(given))) for own in sources)
        if not is_echo and not all(map(_is_round, (given, *sources))):
            return False
        if all(map(self._has_cause, carried.earlier)):
            return False
        if is_echo and not _is_round(given):
            return len({abs(float(own)) for own in self._given.values() if own}) == 1 and rounds_to(given, given, 2)
        # A number that takes a load to work out was worked out. One in mere proportion to another may not have been.
        true = self._true(name)
        others = [self._true(own) for own in carried.earlier]
        is_proportional = math.isclose(true * float(sources[0]), others[0] * float(given), rel_tol=0.02)
        has_work = any(own and not _is_round(own) for own in self._given.values())
        is_exact = math.isclose(float(given), float(carried.value), rel_tol=1e-6)
        return not is_exact or ((is_proportional or is_echo) and not has_work)

    def _by_statics(self, name: str, known: frozenset[str]) -> list[Route]:
        routes = self._routes
        if name not in routes.requests or not known & routes.unknowns.keys():
            return []
        known = frozenset(known & routes.unknowns.keys())
        if known not in self._spreads:
            errors = {own: 0.0 for own in self._given if own not in self._wrong}
            errors |= {own: float(self._given[own]) - self._true(own) for own in known}
            self._spreads[known] = routes.spread(errors, [own for own in self._wrong if own not in known])
        spread = self._spreads[known]
        if name in routes.unknowns:
            unknown, factor = routes.unknowns[name]
            found = spread.found(unknown)
            scaled = [(own, {key: rate * factor for key, rate in own.rates.items()}) for own in found if own.rates]
            return [Route(own.error * factor, own.steps, rates) for own, rates in scaled][:_MOST_ROUTES]
        try:
            return shortest(self._diagrams.routes(name, spread), _MOST_ROUTES)
        except (ArithmeticError, InternalError):
            # The witness cannot hold a unit load on a mechanism.
            return []

    def orientation(self, question: Question) -> int:
        """The answer over its logged result: 1 or -1, or 0 if it is not simply read from one."""
        source, value = question.answer.source, question.answer.value
        if source is None or source.name.key not in self.chain.step_of or not isinstance(value, Exact):
            return 0
        return 1 if value == source.fixed else -1 if value == -source.fixed else 0

    def pinned(self, name: str, known: Collection[str]) -> dict[str, tuple[str, Exact]]:
        """The student's other answers, by the results that they stand for: (request, value)."""
        pinned: dict[str, tuple[str, Exact]] = {}
        for other in (own for own in self._given if own != name and (own in known or own not in self._wrong)):
            question = self._key.questions[other]
            if (source := question.answer.source) and (sign := self.orientation(question)):
                value = self._given[other].decimalised() * sign if other in known else source.fixed
                pinned.setdefault(source.name.key, (other, value))
        return pinned

    def _by_solution(self, name: str, known: frozenset[str]) -> Iterator[Carried]:
        """Through the solution's own equations, which hold the method's relations as well as statics."""
        question, pinned = self._key.questions[name], self.pinned(name, known)
        source, sign = question.answer.source, self.orientation(question)
        if source is None or not sign:
            return
        values = {result: value for result, (_, value) in pinned.items()}
        for chain in (self.chain, self._loose_chain):
            links = chain.leading_to(source.name.key, values)
            used = {source.name.key}.union(*(link.needs for link in links))
            earlier = tuple(own for result, (own, _) in pinned.items() if result in used and own in known)
            if earlier and (chain, name, earlier) not in self._replays:
                self._replays[chain, name, earlier] = replay(links, source.name.key, values)
            value = self._replays.get((chain, name, earlier))
            if value is not None and not agrees(value, source.fixed, 1e-9):
                yield Carried(value * sign, earlier, 0.003 * abs(float(value)))


def _half_step(value: Exact) -> float:
    """Half a unit in its last figure, taking it to have at least three."""
    figures = next((n for n in range(3, 8) if rounds_to(value, value, n)), 8)
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(float(value)))) + 1 - figures) if float(value) else 0.0


def _is_round(value: Exact) -> bool:
    """Such as 2, 50 or 100."""
    return rounds_to(value, value, 1)
