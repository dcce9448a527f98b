"""The sheets and files that an instructor keeps: variants with their answers, marks, and feedback."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from stepsolve.algebra import Exact, assuming
from stepsolve.course.exercise import Exercise
from stepsolve.course.filenames import file_stem
from stepsolve.course.marking.key import key_of
from stepsolve.course.marking.results import Marking
from stepsolve.course.questions import Question
from stepsolve.course.scheme import read_scheme
from stepsolve.course.sheets.register import canonical
from stepsolve.course.sheets.writing import Cell
from stepsolve.course.varying.issuing import Variant
from stepsolve.files import write_whole


def variant_rows(exercise: Exercise, dealt: Sequence[Variant], numbered: bool, blank: bool = False) -> list[list[Cell]]:
    """Values and answers, in the units and signs of the page, so that `check` reads the sheet back.

    A `blank` one has only the columns, for the students' answers.
    """
    scheme = read_scheme(exercise)
    key = key_of(exercise, list(scheme.shares))
    asked = [key.questions[name] for name in (key.worth(scheme) if blank else None) or key.asked]
    names = [] if blank else list(dealt[0].let)
    has_names = any(variant.name for variant in dealt)
    rows: list[list[Cell]] = [["variant" if numbered else "student", *["name"] * has_names]]
    with assuming(key.worked.problem.assumptions):
        rows[0] += [*(f"let {name}" for name in names), *map(_heading, asked)]
        for variant in dealt:
            rows.append([variant.student, *[variant.name] * has_names, *(_let(variant.let[name]) for name in names)])
            rows[-1] += ["" if blank else _cell(question, variant) for question in asked]
    return rows


def _let(typed: str) -> Cell:
    return float(typed) if typed.removeprefix("-").replace(".", "", 1).isdecimal() else typed


def _heading(question: Question) -> str:
    value, unit = question.answer.value, question.worked.problem.units.printed(question.answer.measure)[1]
    is_number = isinstance(value, Exact) and not value.symbols
    return f"{question.key} [{'deg' if unit == '°' else unit}]" if unit and is_number else question.key


def _cell(question: Question, variant: Variant) -> Cell:
    answer = variant.answers.get(question.key)
    if answer is None:
        return ""
    if isinstance(answer.value, float):
        factor = question.worked.problem.units.printed(question.answer.measure)[0]
        return float(f"{answer.value * factor * question.page_sign:.6g}")
    if isinstance(answer.value, list):
        return "; ".join(f"{item:.6g}" if isinstance(item, float) else item for item in answer.value) or "none"
    if isinstance(answer.value, str):
        return answer.value
    return answer.exact if question.page_sign > 0 else f"-({answer.exact})"


def marks_rows(markings: Sequence[Marking]) -> list[list[Cell]]:
    headings = list(dict.fromkeys(heading for marking in markings for heading in marking.results))
    rows: list[list[Cell]] = [["student", "name", "marks", "out of", *(f"marks for {h}" for h in headings), "feedback"]]
    for marking in markings:
        results = marking.results
        figures = [marking.marks, marking.out_of, *(results[h].marks if h in results else None for h in headings)]
        remarks = [f"{heading}: {result.message}" for heading, result in results.items() if result.message]
        feedback = " ".join([*[f"{marking.note}."] * bool(marking.note), *remarks])
        rows.append([marking.student, marking.name, *("" if n is None else round(n, 2) for n in figures), feedback])
    return rows


def write_feedback(folder: Path, markings: Sequence[Marking]) -> None:
    """A text file for each row that was marked. A student's second row gets a second file."""
    seen = Counter[str]()
    for marking in (marking for marking in markings if marking.results):
        seen[student := canonical(marking.student)] += 1
        again = f" ({seen[student]})" if seen[student] > 1 else ""
        write_whole(folder / f"{file_stem(marking.student)}{again}.txt", marking.render())


def summary(markings: Sequence[Marking]) -> str:
    """A line for each student, and then the slips that the class made most."""
    width = max(len(marking.student) for marking in markings)
    lines = []
    for marking in markings:
        score = "" if marking.marks is None else f"{round(marking.marks, 2):>5g} of {marking.out_of:g}"
        faults = [f"{key} {r.reason or r.verdict}" for key, r in marking.results.items() if r.verdict != "correct"]
        lines.append("  ".join(filter(None, (marking.student.ljust(width), score, ", ".join(faults), marking.note))))
    reasons = Counter(r.reason for m in markings for r in m.results.values() if r.verdict == "wrong" and r.reason)
    marked = [marking.marks for marking in markings if marking.marks is not None]
    mean = f", mean {sum(marked) / len(marked):.3g}" if marked else ""
    slips = f". Slips: {', '.join(f'{reason} {count}' for reason, count in reasons.most_common())}" if reasons else ""
    return "\n".join([*lines, f"Marked {len(marked)} of {len(markings)}{mean}{slips}"]) + "\n"
