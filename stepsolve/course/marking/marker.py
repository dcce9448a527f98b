"""Marks one student's answers against one solution."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise, assuming
from stepsolve.course.key import Key
from stepsolve.course.marking.closeness import agrees, rounds_to
from stepsolve.course.marking.diagnosis import Diagnosis, Finding
from stepsolve.course.marking.results import Marking, Result
from stepsolve.course.marking.typed import Reader, WrongKindError, items_in
from stepsolve.course.questions import Question
from stepsolve.course.scheme import Scheme
from stepsolve.errors import ProblemError
from stepsolve.model.units import NUMBER
from stepsolve.reading.names import find_chain
from stepsolve.reading.words import fold, quoted, synonyms
from stepsolve.render.data import answer_data, step_data
from stepsolve.steps.records import Equation, Paragraph
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter

_TRUTH = synonyms(true="yes y stable", false="no n unstable not_stable mechanism")


def mark(key: Key, answers: Mapping[str, str], scheme: Scheme, decimal_comma: bool = False) -> Marking:
    with assuming(key.worked.problem.assumptions):
        return _Marker(key, scheme, decimal_comma or key.worked.problem.notation.decimal_comma).mark(answers)


class _Marker:
    def __init__(self, key: Key, scheme: Scheme, decimal_comma: bool) -> None:
        self._key, self._scheme, self._decimal_comma = key, scheme, decimal_comma
        self._setter = Setter.of(key.worked.style)
        self._numbers: dict[str, Exact] = {}

    def mark(self, answers: Mapping[str, str]) -> Marking:
        found = {heading: self._key.find(heading) for heading in answers}
        results: dict[str, Result] = {}
        questions: dict[str, Question] = {}
        for heading, typed in answers.items():
            if (own := found[heading]) is None:
                results[heading] = Result("unreadable", typed, "request", _sentence(self._key.fault(heading)))
            else:
                questions[heading], results[heading] = own[0], self._judge(*own, typed)
        wrong = frozenset(
            question.key for heading, question in questions.items() if results[heading].verdict == "wrong"
        )
        diagnosis = Diagnosis(self._key, self._numbers, wrong, self._scheme.tolerance)
        for heading, question in questions.items():
            if results[heading].verdict == "wrong":
                results[heading] = self._explained(results[heading], question, diagnosis)
        return self._scored(results, questions)

    def _scored(self, results: dict[str, Result], questions: Mapping[str, Question]) -> Marking:
        """An answer given under two headings earns its marks once."""
        worth = self._key.worth(self._scheme)
        left = dict.fromkeys((question.key for question in questions.values()), 1.0) if worth is None else dict(worth)
        out_of = round(sum(left.values()), 6)
        for heading, question in questions.items():
            result, full = results[heading], left.pop(question.key, 0.0)
            share = 1.0 if result.verdict == "correct" else self._scheme.follow_through if result.follows else 0.0
            results[heading] = replace(result, marks=full * share, out_of=full)
        return Marking(results, out_of, tuple(left))

    def _judge(self, question: Question, unit: str, typed: str) -> Result:
        result = Result("unreadable", typed, expected=answer_data(question.answer, self._key.worked)["exact"])
        if not typed.strip():
            return replace(result, reason="blank", message="No answer was given.")
        try:
            # What one answer implies about an angle must not reach the next.
            with assuming(self._key.worked.problem.assumptions):
                reader = Reader(question, self._key.exercise.scope(), unit, self._decimal_comma)
                return replace(result, verdict="correct" if self._is_right(reader, typed) else "wrong")
        except WrongKindError as error:
            return replace(result, verdict="wrong", reason="unit", message=_sentence(error.cause))
        except ProblemError as error:
            return replace(result, reason="value", message=_sentence(error.cause))
        except ArithmeticError:
            return replace(result, reason="value", message=f"{quoted(typed)} has no value that can be worked out.")

    def _is_right(self, reader: Reader, typed: str) -> bool:
        question, expected = reader.question, reader.question.answer.value
        if isinstance(expected, Exact):
            given = reader.value(typed, expected)
            is_right = self._is_near(question, given, expected)
            self._numbers.setdefault(question.key, given)
            return is_right
        if isinstance(expected, bool):
            if fold(typed) not in _TRUTH:
                raise ProblemError(f"{quoted(typed)} is neither yes nor no")
            return (_TRUTH[fold(typed)] == "true") == expected
        if isinstance(expected, str):
            return "".join(fold(typed).split("_")) == "".join(fold(expected).split("_"))
        items = items_in(typed, self._decimal_comma)
        if isinstance(expected, Piecewise):
            return self._is_function(reader, items, expected)
        assert isinstance(expected, tuple)
        if question.kind == "zero-force":
            return self._bars(items) == self._bars([str(name) for name in expected])
        return self._is_list(reader, items, [item for item in expected if isinstance(item, Exact)])

    def _is_near(self, question: Question, given: Exact, expected: Exact) -> bool:
        tolerance = self._scheme.tolerance
        if given.symbols or expected.symbols:
            return agrees(given, expected, tolerance)
        if question.kind == "degree" and question.answer.measure == NUMBER:
            return given == expected
        # Unless a tolerance is set, what the key itself prints is right, however few its figures.
        factor = self._key.worked.problem.units.printed(question.answer.measure)[0]
        digits = self._key.worked.problem.notation.digits
        if self._scheme.set_tolerance is None and rounds_to(expected * factor, given * factor, digits):
            return True
        return abs(float(given - expected)) <= question.margin(float(expected), tolerance) * (1 + 1e-9)

    def _is_list(self, reader: Reader, items: Sequence[str], expected: Sequence[Exact]) -> bool:
        given = [reader.value(item, expected[0] if expected else ZERO) for item in items]
        pairs = zip(sorted(given, key=float), sorted(expected, key=float), strict=False)
        return len(given) == len(expected) and all(self._is_near(reader.question, *pair) for pair in pairs)

    def _is_function(self, reader: Reader, items: Sequence[str], function: Piecewise) -> bool:
        """One formula for each stretch, in order. Neighbours with the same formula may share one."""
        merged: list[Piece] = []
        for piece in function.pieces:
            is_same = bool(merged) and merged[-1].formula == piece.formula
            merged.append(replace(merged.pop(), end=piece.end) if is_same else piece)
        pieces = function.pieces if len(items) == len(function.pieces) else merged
        if len(items) != len(pieces):
            raise ProblemError(f"this function has {len(pieces)} stretches. Give a formula for each, parted by `;`")
        x, tolerance = function.variable.name, self._scheme.tolerance
        return all(
            agrees(reader.value(item, piece.formula), piece.formula, tolerance, (x, piece))
            for item, piece in zip(items, pieces, strict=True)
        )

    def _bars(self, items: Sequence[str]) -> set[frozenset[str]]:
        joints, bars = self._key.worked.problem.structure.joints, set()
        for name in (name for item in items for name in re.sub(r" ?- ?", "-", item).split()):
            if not (found := find_chain(name, joints)):
                raise ProblemError(f"{quoted(name)} does not name a bar by its joints")
            bars.add(frozenset(found[0]))
        return bars

    def _explained(self, result: Result, question: Question, diagnosis: Diagnosis) -> Result:
        value = question.answer.value
        if result.reason is None and isinstance(value, Exact):
            finding = diagnosis.explain(question, value)
        else:
            finding = Finding(result.reason, (result.message,), diagnosis.step_of(question))
        step = None if finding.step is None else self._key.worked.printed_at(finding.step)
        right = unicode_text(("The answer is ", *question.shown(value), "."), self._setter)
        return replace(
            result,
            reason=finding.reason,
            message=f"{unicode_text(finding.message, self._setter)} {right}".strip(),
            follows=finding.follows,
            step=step,
            working="" if step is None else self._working(step),
        )

    def _working(self, index: int) -> str:
        steps = self._key.worked.printed[: index + 1]
        heading = next((step.heading for step in reversed(steps) if isinstance(step, Paragraph) and step.heading), ())
        line = step_data(steps[-1], self._setter)["text"] if isinstance(steps[-1], Equation) else ""
        return ": ".join(filter(None, (f"“{unicode_text(heading, self._setter)}”" if heading else "", line)))


def _sentence(cause: str) -> str:
    return f"{cause[:1].upper()}{cause[1:]}{'' if cause.endswith('?') else '.'}"
