"""The solution that answers are marked against, and which of its answers each heading means."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from stepsolve.algebra import Assumptions, Cases, assuming
from stepsolve.course.exercise import Exercise
from stepsolve.course.questions import Question, questions_of
from stepsolve.course.scheme import Scheme
from stepsolve.errors import ProblemError, located
from stepsolve.model.units import Measure, Units
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, tidy
from stepsolve.steps.worked import Worked
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter

_WITH_UNIT = re.compile(r"(.+?)(?: ?\[(?:in )?([^][]+)\]|(?: |(?<=\)))\((?:in )?([^()]+)\)|(?: in |, | / )([^()]+))")


@dataclass
class Key:
    exercise: Exercise
    worked: Worked
    asked: tuple[str, ...] = ()
    """The answers that the problem itself asks for, less functions. The marks are shared among them."""
    faults: dict[str, str] = field(default_factory=dict)
    """Why a heading has no answer."""

    @cached_property
    def questions(self) -> dict[str, Question]:
        return questions_of(self.worked)

    @cached_property
    def _spellings(self) -> list[dict[str, list[Question]]]:
        """Keys, and then the names on the page, such as A_y; each as it is and then in lower case."""
        tables: list[dict[str, list[Question]]] = [defaultdict(list) for _ in range(4)]
        with assuming(self.worked.problem.assumptions):
            for key, question in self.questions.items():
                for index, name in enumerate((key, self.printed_name(question))):
                    tables[2 * index][_spelt(name)].append(question)
                    tables[2 * index + 1][_spelt(name).lower()].append(question)
        return tables

    def printed_name(self, question: Question) -> str:
        source = question.answer.source
        return unicode_text((source.name,), Setter.of(self.worked.style)) if source else question.key

    def find(self, heading: str) -> tuple[Question, str] | None:
        """The answer that a heading such as `Ry(A)`, `A_y` or `dy(C) [mm]` means, and the unit that it names."""
        for name, unit in _readings(heading):
            for spelling in (_spelt(name), _spelt(_with_shear_as_v(name, self.worked))):
                for index, table in enumerate(self._spellings):
                    if len(found := table.get(spelling.lower() if index % 2 else spelling, [])) == 1:
                        return self._as_asked(found[0]), unit
        return None

    def _as_asked(self, question: Question) -> Question:
        """`N(BA)` is the `N(AB)` that was asked for."""

        def identity(other: Question) -> object:
            return other.answer.source, other.answer.value, other.kind

        if question.key in self.asked or question.answer.source is None:
            return question
        asked = (self.questions[key] for key in self.asked if key in self.questions)
        return next((other for other in asked if identity(other) == identity(question)), question)

    def fault(self, heading: str) -> str:
        sides = [f"{heading[:-1]}{side})" for side in "-+"]
        if all(map(self.find, sides)):
            return f"{quoted(heading)} jumps there. Answer {quoted(sides[0])} and {quoted(sides[1])}"
        return self.faults.get(heading, f"{quoted(heading)} does not name one answer")

    def counted(self, scheme: Scheme) -> Scheme:
        """With one mark for each answer that is asked for, if it has none."""
        return replace(scheme, total=float(len(self.asked))) if scheme.total is None else scheme

    def worth(self, scheme: Scheme) -> dict[str, float] | None:
        """The marks for each answer, if the file gives marks."""
        if scheme.total is None:
            return None
        if not scheme.shares:
            among = self.asked or tuple(self.questions)
            return dict.fromkeys(among, scheme.total / len(among))
        worth = {}
        for heading, marks in scheme.shares.items():
            if (found := self.find(heading)) is None:
                raise ProblemError(
                    f"in `marks`, {self.fault(heading)}", self.exercise.top["marks"].line, self.exercise.file
                )
            worth[found[0].key] = marks
        return worth


def _spelt(name: str) -> str:
    return re.sub(r"[\s_]", "", tidy(name).translate(str.maketrans("⁺⁻", "+-")))


def _with_shear_as_v(name: str, worked: Worked) -> str:
    return re.sub(rf"(?<!\w){worked.problem.notation.shear}(?=\(|$)", "V", name)


def _readings(heading: str) -> list[tuple[str, str]]:
    heading = re.split(r"(?i)\s+by\s+", heading.strip())[0]
    found = _WITH_UNIT.fullmatch(tidy(heading)) if len(heading) < 200 else None
    unit = "".join(filter(None, found.groups()[1:])) if found else ""
    # In a heading's brackets, M can only be the metre of a header typed in capitals.
    unit = re.sub(r"\bM\b", "m", unit) if "[" in heading else unit
    unit = re.sub(r"(?<=[a-zN]) ?\. ?(?=[a-z])", "·", unit).replace("°", "deg")
    return [(heading, ""), *([(found[1], unit)] if found and measure_of(unit) else [])]


def with_unit(heading: str) -> tuple[str, str]:
    """A heading's words, and the unit at its end if it has one."""
    return _readings(heading)[-1]


@lru_cache(maxsize=512)
def measure_of(unit: str) -> Measure | None:
    """None if the text is not a unit."""
    try:
        with assuming(Assumptions()):
            value = Scope(Units()).parse(Node(f"1 {unit}"))
    except (ProblemError, ArithmeticError):
        return None
    return value.measure if value.has_unit and not value.has_symbol and unit[:1].isalpha() else None


def key_of(exercise: Exercise, headings: Sequence[str] = (), worked: Worked | None = None) -> Key:
    """The problem's own solution, carried on to whatever else the headings ask."""
    key = Key(exercise, _with_one_answer(worked or _own_solution(exercise, headings)))
    key.asked = tuple(name for name, question in key.questions.items() if not question.is_function)
    extra: dict[str, str] = {}
    for heading in (heading for heading in headings if key.find(heading) is None):
        request = _request_in(heading, key.worked)
        if fault := _objection(exercise, request):
            key.faults[heading] = fault
        else:
            extra[heading] = request
    if not extra:
        return key
    return Key(exercise, exercise.worked([*requests_of(key.worked), *extra.values()]), key.asked, key.faults)


def _with_one_answer(worked: Worked) -> Worked:
    """A typed answer is marked against one formula, so an answer by cases needs the rule that picks its case."""
    if worked.undecided and any(isinstance(answer.value, Cases) for answer in worked.answers.values()):
        with located(file=worked.problem.file):
            raise worked.undecided
    return worked


def requests_of(worked: Worked) -> list[str]:
    return [f"{r.key} by {r.method}" if r.method else r.key for r in worked.problem.requests]


def _request_in(heading: str, worked: Worked) -> str:
    name = _readings(heading)[-1][0]
    # F(BC@B) is a pin's force, whatever the letter for shear.
    return name if name.startswith("F(") and "@" in name else _with_shear_as_v(name, worked)


def _objection(exercise: Exercise, request: str) -> str:
    try:
        _with_one_answer(exercise.worked([request]))
    except ProblemError as error:
        return error.cause
    return ""


def _own_solution(exercise: Exercise, headings: Sequence[str]) -> Worked:
    """With no `find`, the keys of `answers` are requests, and one that is mistyped must not lose the rest."""
    try:
        return _with_one_answer(exercise.worked())
    except ProblemError:
        if "find" in exercise.top:
            raise
    sound = [name for heading in headings if not _objection(exercise, name := _readings(heading)[-1][0])]
    return exercise.with_key("answers", Node("")).worked(sound)
