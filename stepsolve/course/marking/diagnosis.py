"""Why a number is wrong. A cause is given only if it reproduces the number, and no other does so as well."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from stepsolve.algebra import DEGREE, Exact, exact
from stepsolve.course.key import Key
from stepsolve.course.marking import slips
from stepsolve.course.marking.closeness import agrees, reproduces, rounds_to
from stepsolve.course.marking.following import Following
from stepsolve.course.marking.misloads import Misload, misloads
from stepsolve.course.marking.slips import Slip
from stepsolve.course.questions import Question
from stepsolve.model.requests import REACTIONS
from stepsolve.model.units import DEGREES, RADIANS
from stepsolve.steps.prose import Text, joined, listed, say

_MOST_POWERS_OF_TEN, _ROUNDED = 12, 0.2


@dataclass(frozen=True)
class Finding:
    reason: str | None = None
    message: Text = ()
    step: int | None = None
    follows: tuple[str, ...] = ()
    """The earlier wrong answers from which this one follows by the right method."""
    value: Exact | None = None
    """What the slip gives."""
    support: int = 1
    """How many of the student's wrong answers the slip accounts for."""


class Diagnosis:
    """Of one student's wrong numbers. Use it inside the problem's `assuming` block.

    `units` has the unit that a heading gave to an answer's bare numbers.
    """

    def __init__(
        self,
        key: Key,
        given: Mapping[str, Exact],
        lists: Mapping[str, Sequence[Exact]],
        wrong: frozenset[str],
        tolerance: float,
        units: Mapping[str, str],
    ) -> None:
        self._key, self._given, self._tolerance, self._units = key, given, tolerance, units
        self._wrong, self._causes = [name for name in given if name in wrong], dict[str, Finding]()
        self._following = Following(key, given, lists, wrong, tolerance, lambda name: bool(self._cause(name).message))
        if wrong:
            self._following.trace()

    @cached_property
    def _misloads(self) -> list[Misload]:
        return list(misloads(self._key, self._wrong))

    def step_of(self, question: Question) -> int | None:
        return self._following.step_of(question)

    def explain(self, question: Question) -> Finding:
        name, expected, step = question.key, question.answer.value, self.step_of(question)
        is_number = isinstance(expected, Exact) and name in self._given
        if earlier := self._following.follows.get(name):
            message = say("The method is right: this follows from your {}.", self._names(earlier))
            plain = self._plain(question, expected) if isinstance(expected, Exact) else []
            reason = plain[0].reason if len(plain) == 1 else "follow-through"
            return Finding(reason, message, step, earlier)
        finding = self._cause(name) if is_number else Finding()
        if not finding.message and (carried := self._following.missed.get(name)):
            shown = question.shown(carried.value)
            lead = say("With your {}, the right method gives {}, so", self._names(carried.earlier), shown)
            finding = self._likeliest(question, carried.value, as_given=True)
            finding = replace(finding, message=joined((lead, "there is a new mistake here.", finding.message)))
        return finding if finding.step is not None else replace(finding, step=step)

    def _cause(self, name: str) -> Finding:
        question = self._key.questions[name]
        if name not in self._causes and isinstance(expected := question.answer.value, Exact):
            self._causes[name] = self._likeliest(question, expected, as_given=False)
        return self._causes[name]

    def _likeliest(self, question: Question, expected: Exact, as_given: bool) -> Finding:
        """With `as_given`, each slip is made on top of the student's earlier answers."""
        given = self._given[question.key]
        if not given:
            return Finding()
        found = [own for own in self._plain(question, expected) if not (as_given and own.reason == "swapped")]
        if rounds_to(expected, given, 2):
            found.append(Finding("rounding", ("This is rounded to two figures. Give at least three.",), value=given))
        found += [] if as_given else self._misread(question.key)
        found += self._found(given, self._in_working(question, as_given, slips.in_equations))
        # Rounding has so many forms that it is tried only when nothing else will do, and the number is not far out.
        if not found and abs(float(given) - float(expected)) <= _ROUNDED * abs(float(expected)):
            found = self._found(given, self._in_working(question, as_given, slips.by_rounding))[:1]
        ranks = [(own.support, _gives_the_figures(own.value, given)) for own in found]
        best = [own for own, rank in zip(found, ranks, strict=True) if rank == max(ranks)]
        if len({own.reason for own in best}) > 1:
            return Finding(None, ("More than one slip would give this number.",))
        return best[0] if best else Finding()

    def _names(self, keys: tuple[str, ...]) -> Text:
        sources = [(key, self._key.questions[key].answer.source) for key in keys]
        return listed([source.name if source else key for key, source in sources])

    def _plain(self, question: Question, expected: Exact) -> list[Finding]:
        """The slips that need no working to see."""
        return list(filter(None, (self._swapped(question), self._sign_or_unit(question, expected))))

    def _swapped(self, question: Question) -> Finding | None:
        """The value of the like reaction at another support, where that one was not given, or was given this one's."""
        expected, given = question.answer.value, self._given[question.key]
        for other in self._key.questions.values() if question.kind in REACTIONS and not _operator(question) else ():
            value, own = other.answer.value, self._given.get(other.key)
            if other.kind != question.kind or _operator(other) or not isinstance(value, Exact) or not value:
                continue
            is_free = own is None or (isinstance(expected, Exact) and agrees(own, expected, self._tolerance))
            if is_free and -value != expected and agrees(given, value, self._tolerance):
                message = say("This is {}: the reactions are swapped.", self._names((other.key,)))
                return Finding("swapped", message, value=value, support=1 + (own is not None))
        return None

    def _sign_or_unit(self, question: Question, expected: Exact) -> Finding | None:
        given = self._given[question.key]
        if not float(given) or not float(expected):
            return None
        if agrees(-given, expected, self._tolerance):
            message = "The size is right, but the sign or sense is reversed."
            return Finding("sign", (message,), value=-expected, support=self._scaled_alike(exact(-1)))
        sign = given.likely_sign() * expected.likely_sign()
        for factor, cause in _unit_slips(question, abs(float(given) / float(expected))):
            if reproduces(expected * factor * sign, given):
                unit = self._units.get(question.key) or self._key.worked.problem.units.label(question.answer.measure)
                unit = unit.replace("*", "·")
                bare = f" A number with no unit is taken to be in {unit}." if unit and not given.symbols else ""
                message = f"The figures are right, but {cause}{', and the sign is reversed' * (sign < 0)}.{bare}"
                return Finding(
                    "unit", (message,), None, (), expected * factor * sign, self._scaled_alike(factor * sign)
                )
        return None

    def _scaled_alike(self, factor: Exact) -> int:
        values = [(self._given[name], self._key.questions[name].answer.value) for name in self._wrong]
        return max(1, sum(isinstance(true, Exact) and reproduces(true * factor, own) for own, true in values))

    def _misread(self, name: str) -> list[Finding]:
        found = []
        for misload in self._misloads:
            for finding in self._found(self._given[name], [misload.slip(name)]):
                support = sum(reproduces(misload.slip(own).value, self._given[own]) for own in self._wrong)
                found.append(replace(finding, support=support))
        return found

    def _found(self, given: Exact, tried: Sequence[Slip]) -> list[Finding]:
        return [
            Finding(slip.reason, say("This is what comes of {}.", slip.cause), slip.step, value=slip.value)
            for slip in tried
            if reproduces(slip.value, given)
        ]

    def _in_working(self, question: Question, as_given: bool, make: slips.Maker) -> list[Slip]:
        following, source = self._following, question.answer.source
        if source is None or not (sign := following.orientation(question)):
            return []
        earlier = following.pinned(question.key, following.known_at.get(question.key, ())) if as_given else {}
        pinned = {name: value for name, (_, value) in earlier.items()}
        made = make(following.chain.leading_to(source.name.key, pinned), source.name.key, pinned)
        return [replace(slip, value=slip.value * sign) for slip in made if slip.value is not None]


def _gives_the_figures(value: Exact | None, given: Exact) -> bool:
    """Whether it is the student's number to the last figure, and not only close to it."""
    if value is None or value.symbols or given.symbols:
        return True
    return agrees(given, value, 1e-6) or any(rounds_to(value, given, figures) for figures in range(3, 8))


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
