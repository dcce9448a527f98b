"""Why a number is wrong. A cause is given only if it reproduces the number."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from stepsolve.algebra import DEGREE, Exact, exact
from stepsolve.course.key import Key
from stepsolve.course.marking import slips
from stepsolve.course.marking.closeness import agrees, reproduces, rounds_to
from stepsolve.course.marking.misloads import Misload, misloads
from stepsolve.course.marking.replay import Chain, replay
from stepsolve.course.marking.slips import Slip
from stepsolve.course.questions import Question
from stepsolve.model.requests import REACTIONS
from stepsolve.model.units import DEGREES, RADIANS
from stepsolve.steps.prose import Text, joined, listed, say

_MOST_POWERS_OF_TEN = 12


@dataclass(frozen=True)
class Finding:
    reason: str | None = None
    message: Text = ()
    step: int | None = None
    follows: tuple[str, ...] = ()
    """The earlier wrong answers from which this one follows by the right method."""


class Diagnosis:
    """Of one student's wrong numbers. Use it inside the problem's `assuming` block."""

    def __init__(self, key: Key, given: Mapping[str, Exact], wrong: frozenset[str], tolerance: float) -> None:
        self._key, self._given, self._wrong, self._tolerance = key, given, wrong, tolerance

    @cached_property
    def _chain(self) -> Chain:
        return Chain(self._key.worked)

    @cached_property
    def _loose_chain(self) -> Chain:
        return Chain(self._key.worked, loose=True)

    @cached_property
    def _misloads(self) -> list[Misload]:
        return list(misloads(self._key, [key for key in self._given if key in self._wrong]))

    def step_of(self, question: Question) -> int | None:
        source = question.answer.source
        return self._chain.step_of.get(source.name.key) if source else None

    def explain(self, question: Question, expected: Exact) -> Finding:
        given, step = self._given[question.key], self.step_of(question)
        if swapped := self._swapped(question):
            return replace(swapped, step=step)
        plain = self._sign_or_unit(question, expected)
        carried = [found for chain in (self._chain, self._loose_chain) if (found := self._carried(question, chain))]
        for value, earlier in carried:
            if agrees(given, value, self._tolerance):
                message = say("The method is right: this follows from your {}.", self._names(earlier))
                return Finding(plain.reason if plain else "follow-through", message, step, earlier)
        finding = plain or self._slip(question, expected, as_given=False)
        if finding is None and carried:
            value, earlier = carried[0]
            lead = say("With your {}, the right method gives {}, so", self._names(earlier), question.shown(value))
            finding = self._sign_or_unit(question, value) or self._slip(question, value, as_given=True) or Finding()
            finding = replace(finding, message=joined((lead, "there is a new mistake here.", finding.message)))
        finding = finding or Finding()
        return finding if finding.step is not None else replace(finding, step=step)

    def _names(self, keys: tuple[str, ...]) -> Text:
        sources = [(key, self._key.questions[key].answer.source) for key in keys]
        return listed([source.name if source else key for key, source in sources])

    def _swapped(self, question: Question) -> Finding | None:
        """The value of the like reaction at another support, which was not also given for that one."""
        others = self._key.questions.values() if question.kind in REACTIONS and not _operator(question) else ()
        for other in others:
            value = other.answer.value
            if other.kind != question.kind or _operator(other) or not isinstance(value, Exact) or not value:
                continue
            is_free = other.key not in self._given or other.key in self._wrong
            is_opposite = -value == question.answer.value
            if is_free and not is_opposite and agrees(self._given[question.key], value, self._tolerance):
                return Finding("swapped", say("This is {}: the reactions are swapped.", self._names((other.key,))))
        return None

    def _sign_or_unit(self, question: Question, expected: Exact) -> Finding | None:
        given = self._given[question.key]
        if not given or not expected:
            return None
        if agrees(-given, expected, self._tolerance):
            return Finding("sign", ("The size is right, but the sign or sense is reversed.",))
        sign = given.likely_sign() * expected.likely_sign()
        for factor, cause in _unit_slips(question, abs(float(given) / float(expected))):
            if reproduces(expected * factor * sign, given):
                unit = self._key.worked.problem.units.label(question.answer.measure)
                bare = f" A number with no unit is taken to be in {unit}." if unit and not given.symbols else ""
                return Finding(
                    "unit", (f"The figures are right, but {cause}{', and the sign is reversed' * (sign < 0)}.{bare}",)
                )
        return None

    def _orientation(self, question: Question) -> int:
        """The answer over its logged result: 1 or -1, or 0 if it is not simply read from one."""
        source, value = question.answer.source, question.answer.value
        if source is None or source.name.key not in self._chain.step_of or not isinstance(value, Exact):
            return 0
        return 1 if value == source.fixed else -1 if value == -source.fixed else 0

    def _pinned(self, question: Question) -> dict[str, tuple[str, Exact]]:
        """The student's earlier answers, by the results that they stand for: (request, value)."""
        order = {key: (self.step_of(own) or 0, n) for n, (key, own) in enumerate(self._key.questions.items())}
        pinned: dict[str, tuple[str, Exact]] = {}
        for key, given in self._given.items():
            other = self._key.questions[key]
            if other.answer.source and order[key] < order[question.key] and (sign := self._orientation(other)):
                value = given.decimalised() * sign if key in self._wrong else other.answer.source.fixed
                pinned.setdefault(other.answer.source.name.key, (key, value))
        return pinned

    def _carried(self, question: Question, chain: Chain) -> tuple[Exact, tuple[str, ...]] | None:
        """What the right method gives from the student's earlier wrong answers, and which of those it uses."""
        source, sign, pinned = question.answer.source, self._orientation(question), self._pinned(question)
        if source is None or not sign:
            return None
        values = {name: value for name, (_, value) in pinned.items()}
        links = chain.leading_to(source.name.key, values)
        used = {source.name.key}.union(*(link.needs for link in links))
        earlier = tuple(key for name, (key, _) in pinned.items() if name in used and key in self._wrong)
        value = replay(links, source.name.key, values) if earlier else None
        return None if value is None or agrees(value, source.fixed, 1e-9) else (value * sign, earlier)

    def _slip(self, question: Question, expected: Exact, as_given: bool) -> Finding | None:
        given = self._given[question.key]
        if rounds_to(expected, given, 2):
            return Finding("rounding", ("This is rounded to two figures. Give at least three.",))
        for slip in self._slips(question, as_given) if given else ():
            if reproduces(slip.value, given):
                return Finding(slip.reason, say("This is what comes of {}.", slip.cause), slip.step)
        return None

    def _slips(self, question: Question, as_given: bool) -> Iterator[Slip]:
        """The likelier first. With `as_given`, each is made on top of the student's earlier answers."""
        if not as_given:
            yield from (misload.slip(question.key) for misload in self._misloads)
        source, sign = question.answer.source, self._orientation(question)
        if source is None or not sign:
            return
        pinned = {name: value for name, (_, value) in self._pinned(question).items()} if as_given else {}
        links = self._chain.leading_to(source.name.key, pinned)
        for make in (slips.in_equations, slips.by_rounding):
            for slip in make(links, source.name.key, pinned):
                yield slip if slip.value is None else replace(slip, value=slip.value * sign)


def _operator(question: Question) -> str:
    return question.request.operator if question.request else ""


def _unit_slips(question: Question, ratio: float) -> Iterator[tuple[Exact, str]]:
    measure, units = question.answer.measure, question.worked.problem.units
    if 0 < abs(power := round(math.log10(ratio))) <= _MOST_POWERS_OF_TEN:
        size = f"{10 ** abs(power)}" if abs(power) < 5 else f"10^{abs(power)}"
        yield exact(Fraction(10) ** power), f"it is {size} times too {'large' if power > 0 else 'small'}"
    if measure in (RADIANS, DEGREES):
        yield DEGREE if measure == DEGREES else 1 / DEGREE, "degrees and radians are mixed"
    if units.is_us and (measure.length or measure == RADIANS):
        yield from ((exact(Fraction(12) ** n), "feet and inches are mixed") for n in (1, -1, 2, -2, 3, -3))
