"""Draws numbers for one student until they make a problem that is fit to set."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from stepsolve.algebra import Assumptions, assuming
from stepsolve.course.exercise import Exercise
from stepsolve.course.sheets.register import canonical
from stepsolve.course.varying.conditions import Condition, read_condition
from stepsolve.course.varying.draws import draw
from stepsolve.course.varying.plan import Plan, read_plan
from stepsolve.errors import ProblemError, located
from stepsolve.model.problem import Problem
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted
from stepsolve.steps.records import Answer
from stepsolve.steps.worked import Worked
from stepsolve.working.work import Work

_MOST_DRAWS, _MOST_SOLVED = 5_000, 300


@dataclass(frozen=True)
class Dealer:
    exercise: Exercise
    plan: Plan
    conditions: Sequence[Condition]
    must_stand: bool
    """The sample is stable. One that is not is so on purpose, and its variants may be too."""
    takes_cases: bool
    """The sample is worked by cases. If it is not, a draw that needs them is unfit, as format version 1 has it."""

    @classmethod
    def of(cls, exercise: Exercise, seed: str | int | None = None) -> Dealer:
        """The sample is solved and each condition tried on it, so that a mistake in the file shows as itself."""
        plan, sample = read_plan(exercise, seed), exercise.worked()
        with located(file=exercise.file), assuming(sample.problem.assumptions):
            scope, conditions = exercise.scope(), []
            for node in plan.conditions:
                with located(node.line):
                    conditions.append(condition := read_condition(node, exercise, scope))
                    condition.holds(scope, _answers_for(condition, exercise, sample))
                    if unknown := sorted(scope.symbols - sample.problem.symbols):
                        node.fail(f"{quoted(unknown[0])} in this condition is no name in `let`, and no request")
            _try_choices(exercise, plan)
            return cls(exercise, plan, conditions, _stands(sample.problem), _is_split(sample))

    def deal(self, student: str, redraws: int | None = None) -> tuple[Exercise, Worked]:
        """The student's first fit draw, or a later one if the student is to draw again."""
        skips = self.plan.redraws.get(canonical(student), 0) if redraws is None else redraws
        refusals, solved = Counter[str](), 0
        for attempt in count():
            exercise = self.exercise.with_let(draw(self.plan.choices, self.plan.seed, student, attempt))
            try:
                self._screen(exercise)
                solved += 1
                worked = self._vet(exercise)
            except ProblemError as error:
                refusals[error.cause] += 1
            else:
                if (skips := skips - 1) < 0:
                    return exercise, worked
                solved = 0
            if attempt >= _MOST_DRAWS or solved >= _MOST_SOLVED:
                break
        raise ProblemError(
            f"none of {attempt + 1} draws for {quoted(student)} is fit to set. "
            "Widen the ranges or ease the conditions. "
            f"Most often, {refusals.most_common(1)[0][0] if refusals else 'a draw was passed over'}",
            self.exercise.top["variants"].line,
            self.exercise.file,
        )

    def _screen(self, exercise: Exercise) -> None:
        """Conditions on inputs alone cost no solving."""
        with assuming(Assumptions()):
            scope = exercise.scope()
            for condition in self.conditions:
                if not condition.requests and not condition.holds(scope, {}):
                    raise ProblemError(f"{quoted(condition.typed)} does not hold")

    def _vet(self, exercise: Exercise) -> Worked:
        worked = exercise.worked()
        if worked.undecided and _is_split(worked) and not self.takes_cases:
            raise worked.undecided
        with assuming(worked.problem.assumptions):
            if self.must_stand and not _stands(worked.problem):
                raise ProblemError("the structure is unstable")
            scope = exercise.scope()
            for condition in (condition for condition in self.conditions if condition.requests):
                if not condition.holds(scope, _answers_for(condition, exercise, worked)):
                    raise ProblemError(f"{quoted(condition.typed)} does not hold")
        return worked


def _answers_for(condition: Condition, exercise: Exercise, worked: Worked) -> Mapping[str, Answer]:
    unasked = [request for request in condition.requests.values() if request not in worked.answers]
    return {**worked.answers, **(exercise.worked(unasked).answers if unasked else {})}


def _try_choices(exercise: Exercise, plan: Plan) -> None:
    """A choice that is not a value would otherwise be passed over in silence."""
    for name, choices in plan.choices.items():
        for choice in choices if isinstance(choices, tuple) else (choices[0],):
            with located(exercise.top["variants"].line), assuming(Assumptions()):
                exercise.with_let({name: choice}).with_key("assume", Node("")).scope()


def _is_split(worked: Worked) -> bool:
    """Only a case that begins near the typical sizes counts: one far from them has never made a draw unfit."""
    return bool(worked.undecided and worked.undecided.fork and worked.undecided.fork.is_near)


def _stands(problem: Problem) -> bool:
    structure = problem.structure
    if not (structure.members or structure.bars) or (structure.is_space and structure.members):
        return False
    return Work(problem).equilibrium.is_stable
