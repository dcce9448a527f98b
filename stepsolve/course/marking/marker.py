"""Marks one student's answers against one solution."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise, assuming
from stepsolve.course.key import Key
from stepsolve.course.marking.closeness import agrees, rounds_to
from stepsolve.course.marking.diagnosis import Diagnosis, Finding
from stepsolve.course.marking.phrasing import bar_names, degree_of, plain, truth_of, unlabelled, without_range
from stepsolve.course.marking.results import Marking, Result
from stepsolve.course.marking.typed import Reader, WrongKindError, items_in
from stepsolve.course.questions import Question
from stepsolve.course.scheme import Scheme
from stepsolve.errors import ProblemError
from stepsolve.model.units import NUMBER
from stepsolve.reading.names import find_chain
from stepsolve.reading.words import fold, quoted
from stepsolve.render.data import answer_data, step_data
from stepsolve.steps.prose import Text, joined
from stepsolve.steps.records import Equation, Paragraph
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter

_LONGEST_LINE = 4000


def mark(key: Key, answers: Mapping[str, str], scheme: Scheme, decimal_comma: bool = False) -> Marking:
    return Marker(key, scheme, decimal_comma).mark(answers)


class Marker:
    """It keeps, for a page of feedback, what a `Marking` has only as text."""

    def __init__(self, key: Key, scheme: Scheme, decimal_comma: bool = False) -> None:
        self.key, self._scheme = key, scheme
        self._decimal_comma = decimal_comma or key.worked.problem.notation.decimal_comma
        self._setter = Setter.of(key.worked.style)
        self.numbers: dict[str, Exact] = {}
        """As the student gave them, by request."""
        self._lists: dict[str, list[Exact]] = {}
        self.wordings: dict[str, Text] = {}
        """Each message, with its mathematics."""

    def mark(self, answers: Mapping[str, str], meant: Mapping[str, tuple[str, str]] | None = None) -> Marking:
        """`meant` gives the request and the unit of bare numbers, for a heading that does not itself say."""
        with assuming(self.key.worked.problem.assumptions):
            return self._mark(answers, meant or {})

    def _find(self, heading: str, meant: Mapping[str, tuple[str, str]]) -> tuple[Question, str] | None:
        request, unit = meant.get(heading, (heading, ""))
        found = self.key.find(request)
        return found and (found[0], found[1] or unit)

    def _mark(self, answers: Mapping[str, str], meant: Mapping[str, tuple[str, str]]) -> Marking:
        found = {heading: self._find(heading, meant) for heading in answers}
        results: dict[str, Result] = {}
        questions: dict[str, Question] = {}
        for heading, typed in answers.items():
            if (own := found[heading]) is None:
                fault = self.key.fault(meant.get(heading, (heading,))[0])
                results[heading] = Result("unreadable", typed, "request", _sentence(fault))
            else:
                questions[heading], results[heading] = own[0], self._judge(*own, typed)
        wrong = frozenset(
            question.key for heading, question in questions.items() if results[heading].verdict == "wrong"
        )
        units = {own[0].key: own[1] for own in found.values() if own}
        lists = {name: items for name, items in self._lists.items() if name in wrong}
        diagnosis = Diagnosis(self.key, self.numbers, lists, wrong, self._scheme.tolerance, units)
        for heading, question in questions.items():
            if results[heading].verdict == "wrong":
                results[heading] = self._explained(results[heading], question, diagnosis)
            elif results[heading].reason == "blank" and (step := diagnosis.step_of(question)) is not None:
                results[heading] = replace(results[heading], step=self.key.worked.printed_at(step))
        return self._scored(results, questions)

    def _scored(self, results: dict[str, Result], questions: Mapping[str, Question]) -> Marking:
        """An answer given under two headings earns its marks once."""
        worth = self.key.worth(self._scheme)
        left = dict.fromkeys((question.key for question in questions.values()), 1.0) if worth is None else dict(worth)
        out_of = round(sum(left.values()), 6)
        for heading, question in questions.items():
            result, full = results[heading], left.pop(question.key, 0.0)
            share = 1.0 if result.verdict == "correct" else self._scheme.follow_through if result.follows else 0.0
            results[heading] = replace(result, marks=full * share, out_of=full, held=result.reason == "value")
        return Marking(results, out_of, tuple(left))

    def _judge(self, question: Question, unit: str, typed: str) -> Result:
        result = Result("unreadable", typed, expected=answer_data(question.answer, self.key.worked)["exact"])
        if not typed.strip():
            return replace(result, reason="blank", message="No answer was given.")
        if self._is_as_printed(question, typed, result.expected or ""):
            self.numbers |= {question.key: value} if isinstance(value := question.answer.value, Exact) else {}
            return replace(result, verdict="correct")
        try:
            # What one answer implies about an angle must not reach the next.
            with assuming(self.key.worked.problem.assumptions):
                reader = Reader(question, self.key.exercise.scope(), unit, self._decimal_comma)
                return replace(result, verdict="correct" if self._is_right(reader, typed) else "wrong")
        except WrongKindError as error:
            return replace(result, verdict="wrong", reason="unit", message=_sentence(error.cause))
        except ProblemError as error:
            return replace(result, reason="value", message=_sentence(error.cause))
        except ArithmeticError:
            return replace(result, reason="value", message=f"{quoted(typed)} has no value that can be worked out.")

    def _is_as_printed(self, question: Question, typed: str, in_json: str) -> bool:
        """A line of the page may give several answers at once, in words that no rule here knows."""

        def squeezed(line: str) -> str:
            return re.sub(r"[\s_]", "", unlabelled(plain(line)))

        if len(typed) > _LONGEST_LINE or not re.search(r"[:;=<]| or ", typed):
            return False
        lines = [
            unicode_text(own, self._setter) for own in (question.answer.wording, question.shown(question.answer.value))
        ]
        return squeezed(typed) in map(squeezed, filter(None, (*lines, in_json * (question.page_sign > 0))))

    def _is_right(self, reader: Reader, typed: str) -> bool:
        question, expected = reader.question, reader.question.answer.value
        if len(typed) > _LONGEST_LINE:
            raise ProblemError(f"the answer is longer than the limit of {_LONGEST_LINE} characters")
        if isinstance(expected, Exact):
            given = reader.value(degree_of(typed) if question.kind == "degree" else typed, expected)
            is_right = self._is_near(question, given, expected)
            self.numbers.setdefault(question.key, given)
            return is_right
        if isinstance(expected, bool):
            return truth_of(typed) == expected
        if isinstance(expected, str):
            named = re.sub(r"(?i)^(?:use |section )+|,? (?:for|with) .*", "", plain(typed))
            return any(fold(own).replace("_", "") == fold(expected).replace("_", "") for own in (typed, named))
        if isinstance(expected, Piecewise):
            formulas = [without_range(part) for part in plain(typed).split(";")]
            return self._is_function(reader, items_in("; ".join(formulas), self._decimal_comma), expected)
        if not isinstance(expected, tuple):
            raise ProblemError("an answer of this kind is marked by the instructor")
        if question.kind == "zero-force":
            return self._bars(items_in(bar_names(typed), False)) == self._bars([str(name) for name in expected])
        items = items_in(typed, self._decimal_comma)
        if any(isinstance(item, str) for item in expected):
            return sorted(map(fold, items)) == sorted(fold(str(item)) for item in expected)
        return self._is_list(reader, items, [item for item in expected if isinstance(item, Exact)])

    def _is_near(self, question: Question, given: Exact, expected: Exact) -> bool:
        tolerance = self._scheme.tolerance
        if given.symbols or expected.symbols:
            return agrees(given, expected, tolerance)
        if question.kind == "degree" and question.answer.measure == NUMBER:
            return given == expected
        # Unless a tolerance is set, what the key itself prints is right, however few its figures.
        factor = self.key.worked.problem.units.printed(question.answer.measure)[0]
        digits = self.key.worked.problem.notation.digits
        if self._scheme.set_tolerance is None and rounds_to(expected * factor, given * factor, digits):
            return True
        return abs(float(given - expected)) <= question.margin(float(expected), tolerance) * (1 + 1e-9)

    def _is_list(self, reader: Reader, items: Sequence[str], expected: Sequence[Exact]) -> bool:
        given = [reader.value(item, expected[0] if expected else ZERO) for item in items]
        self._lists.setdefault(reader.question.key, given)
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
        joints, bars = self.key.worked.problem.structure.joints, set()
        for name in (name for item in items for name in re.sub(r" ?- ?", "-", item).split()):
            if not (found := find_chain(name, joints)):
                raise ProblemError(f"{quoted(name)} does not name a bar by its joints")
            bars.add(frozenset(found[0]))
        return bars

    def _explained(self, result: Result, question: Question, diagnosis: Diagnosis) -> Result:
        finding = diagnosis.explain(question)
        if result.reason is not None:
            finding = Finding(result.reason, (result.message,), finding.step)
        step = None if finding.step is None else self.key.worked.printed_at(finding.step)
        wording = joined((finding.message, ("The answer is ", *question.shown(question.answer.value), ".")))
        self.wordings[message := unicode_text(wording, self._setter)] = wording
        return replace(
            result,
            reason=finding.reason,
            message=message,
            follows=finding.follows,
            step=step,
            working="" if step is None else self._working(step),
        )

    def _working(self, index: int) -> str:
        steps = self.key.worked.printed[: index + 1]
        heading = next((step.heading for step in reversed(steps) if isinstance(step, Paragraph) and step.heading), ())
        line = step_data(steps[-1], self._setter)["text"] if isinstance(steps[-1], Equation) else ""
        return ": ".join(filter(None, (f"“{unicode_text(heading, self._setter)}”" if heading else "", line)))


def _sentence(cause: str) -> str:
    return f"{cause[:1].upper()}{cause[1:]}{'' if cause.endswith('?') else '.'}"
