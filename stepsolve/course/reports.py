"""The sheets and files that an instructor keeps: variants with their answers, marks, and feedback."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from stepsolve.algebra import assuming
from stepsolve.api import Answer, Solution
from stepsolve.course.boxes import boxes_of
from stepsolve.course.key import key_of
from stepsolve.course.marking.classes import Marked
from stepsolve.course.marking.results import Marking, Result
from stepsolve.course.questions import Question
from stepsolve.course.scheme import read_scheme
from stepsolve.course.sheets.writing import Cell
from stepsolve.course.varying.issuing import Issuer, Variant
from stepsolve.errors import ProblemError


def variant_rows(issuer: Issuer, dealt: Sequence[Sequence[Variant]], blank: bool = False) -> list[list[Cell]]:
    """Values and answers, in the units and signs of the page, so that `check` reads the sheet back.

    A `blank` one has only the columns, for the students' answers.
    """
    has_names = any(own[0].name for own in dealt)
    header: list[Cell] = ["variant" if issuer.issue.numbered else "student", *["name"] * has_names]
    rows: list[list[Cell]] = [[own[0].student, *[own[0].name] * has_names] for own in dealt]
    for index, (exercise, order) in enumerate(zip(issuer.assignment.problems, issuer.issue.parts, strict=True)):
        scheme, number = read_scheme(exercise), "" if issuer.assignment.is_lone else str(index + 1)
        key = key_of(exercise, list(scheme.shares))
        names = [] if blank else list(dealt[0][index].let)
        with assuming(key.worked.problem.assumptions):
            boxes = boxes_of(key, scheme, order if blank or number else key.asked)
            header += [*(f"{number} let {name}".strip() for name in names), *(box.heading(number) for box in boxes)]
            for row, own in zip(rows, dealt, strict=True):
                row += [_let(own[index].let[name]) for name in names]
                row += ["" if blank else _cell(key.questions[box.key], own[index]) for box in boxes]
    return [header, *rows]


def _let(typed: str) -> Cell:
    return float(typed) if typed.removeprefix("-").replace(".", "", 1).isdecimal() else typed


def _unasked(question: Question, variant: Variant) -> Answer | None:
    try:
        return Solution(variant._exercise.worked([question.key])).answers.get(question.key)
    except ProblemError:
        return None


def _cell(question: Question, variant: Variant) -> Cell:
    # `marks` may name an answer that `find` does not.
    if (answer := variant.answers.get(question.key) or _unasked(question, variant)) is None:
        return ""
    if isinstance(answer.value, float):
        factor = question.worked.problem.units.printed(question.answer.measure)[0]
        return float(f"{answer.value * factor * question.page_sign:.6g}")
    if isinstance(answer.value, list):
        return "; ".join(f"{item:.6g}" if isinstance(item, float) else item for item in answer.value) or "none"
    if isinstance(answer.value, str):
        return answer.value
    return answer.exact if question.page_sign > 0 else f"-({answer.exact})"


def marks_rows(marked: Marked) -> list[list[Cell]]:
    """A mark that waits for review is left empty, and so is its student's total."""
    markings = [entry.marking for entry in marked.entries]
    headings = list(dict.fromkeys(heading for marking in markings for heading in marking.results))
    numbers = [paper.number for paper in marked.papers if paper.number]
    parts = [*(f"marks for problem {number}" for number in numbers), *(f"marks for {name}" for name in headings)]
    rows: list[list[Cell]] = [["student", "name", "marks", "out of", *parts, "feedback", "marks so far", "held"]]
    for entry, marking in zip(marked.entries, markings, strict=True):
        results = marking.results
        subtotals = [_final(own.marking) for own in entry.problems] or [None] * len(numbers)
        figures = [_final(marking), marking.out_of, *subtotals[: len(numbers)]]
        figures += [results[name].marks if name in results and not results[name].held else None for name in headings]
        remarks = [f"{heading}: {result.message}" for heading, result in results.items() if result.message]
        feedback = " ".join([*[f"{marking.note}."] * bool(marking.note), *remarks])
        waiting = [marking.marks, marking.held] if marking.held else [None, None]
        rows.append([marking.student, marking.name, *map(_figure, figures), feedback, *map(_figure, waiting)])
    return rows


def _final(marking: Marking) -> float | None:
    return None if marking.held else marking.marks


def _figure(marks: float | None) -> Cell:
    return "" if marks is None else round(marks, 2)


def _fault(result: Result) -> str:
    if result.held or result.decided:
        return "held" if result.held else "decided"
    return f"copied from {result.copied}" if result.copied else result.reason or result.verdict


def summary(markings: Sequence[Marking]) -> str:
    """A line for each student, and then the slips that the class made most."""
    width = max(len(marking.student) for marking in markings)
    lines = []
    for marking in markings:
        score = " " * (5 - len(marking.score.partition(" ")[0])) + marking.score if marking.score else ""
        faults = [f"{name} {_fault(own)}" for name, own in marking.results.items() if own.verdict != "correct"]
        lines.append("  ".join(filter(None, (marking.student.ljust(width), score, ", ".join(faults), marking.note))))
    reasons = Counter(r.reason for m in markings for r in m.results.values() if r.verdict == "wrong" and r.reason)
    marked = [marking.marks for marking in markings if marking.marks is not None]
    final = [total for total in map(_final, markings) if total is not None]
    mean = f", mean {sum(final) / len(final):.3g}" if final else ""
    slips = f". Slips: {', '.join(f'{reason} {count}' for reason, count in reasons.most_common())}" if reasons else ""
    return "\n".join([*lines, f"Marked {len(marked)} of {len(markings)}{mean}{slips}"]) + "\n"
