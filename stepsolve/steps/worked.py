"""A finished solution, ready for any format."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from stepsolve.algebra import UndecidedError
from stepsolve.model.problem import Problem
from stepsolve.model.units import STRESS
from stepsolve.steps.detail import printed
from stepsolve.steps.numbers import Style
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.records import Answer, Step


@dataclass(frozen=True)
class Worked:
    problem: Problem
    style: Style
    question: tuple[Step, ...]
    """The statement and its figure."""
    steps: tuple[Step, ...]
    answers: Mapping[str, Answer]
    conditions: tuple[Text, ...] = ()
    """What the answers rest on that is neither assumed nor proved, as clauses."""
    undecided: UndecidedError | None = None
    """If it was worked by cases: the refusal for a use that needs one answer."""

    @cached_property
    def printed(self) -> tuple[Step, ...]:
        """The steps that the house style's level of detail prints."""
        return printed(self.steps, self.problem.notation.detail)

    def printed_at(self, index: int) -> int | None:
        """Where in `printed` the result of a step stands, or the next result if that one is folded away."""
        last = {known.name.key: n for n, step in enumerate(self.steps) for known in step.results}
        reached = (any(last[known.name.key] >= index for known in step.results) for step in self.printed)
        return next((n for n, is_reached in enumerate(reached) if is_reached), None)

    @property
    def summary(self) -> list[Text]:
        """The closing list of answers, each line once."""
        lines = list(dict.fromkeys(answer.wording for answer in self.answers.values() if answer.wording))
        tabled = [answer for answer in self.answers.values() if answer.source and not answer.wording]
        if tabled and lines:
            lines.append((f"Bar {'stresses' if all(a.measure == STRESS for a in tabled) else 'forces'}: as tabled",))
        if self.conditions:
            lines.append(say("These hold provided that {}.", listed(self.conditions)))
        return lines
