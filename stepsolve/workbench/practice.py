"""One problem put to a student, who answers, is marked, and asks for hints. It is not for graded work."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import stepsolve
from stepsolve.algebra import assuming
from stepsolve.course.boxes import boxes_of
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.questions import Question
from stepsolve.course.scheme import read_scheme
from stepsolve.render.html import HtmlMarkup
from stepsolve.steps.prose import Text, joined, say
from stepsolve.steps.records import Equation, Paragraph
from stepsolve.workbench.pages import article
from stepsolve.workbench.state import Top, problem_keys

_GIVEAWAY = re.compile(r"\s*The answer is .*", re.DOTALL)


def _student(top: Top, variant: int) -> str | None:
    """Variant 0 is the problem as written. The others are no numbered variant, which a class may have been set."""
    return f"practice {variant}" if variant and "variants" in top else None


def practice(text: str, variant: int) -> dict[str, Any]:
    top = problem_keys(text)
    exercise = Exercise.read(top)
    if student := _student(top, variant):
        exercise = exercise.with_let(stepsolve.variants(top, roster=[student])[0].let)
    scheme = read_scheme(exercise)
    key = key_of(exercise, list(scheme.shares))
    markup = HtmlMarkup(key.worked)
    with assuming(key.worked.problem.assumptions):
        fields = [
            {
                "key": box.key,
                "prompt": markup.prose(box.prompt),
                "form": markup.prose(joined((box.sense, box.precision), "; ")),
                "unit": box.unit,
                "hint": markup.prose(_hint(key.questions[box.key])),
            }
            for box in boxes_of(key, scheme)
        ]
    return {"page": article(stepsolve.Solution(key.worked)), "fields": fields, "varies": "variants" in top}


def _hint(question: Question) -> Text:
    """The step that finds the answer and the principle that it uses, with none of its numbers."""
    source, heading = question.answer.source, Text()
    for step in question.worked.steps:
        heading = step.heading or heading if isinstance(step, Paragraph) else heading
        if source and any(known.name.key == source.name.key for known in step.results):
            where = say("It comes from the step “{}”.", heading) if heading else ()
            principle = step.principle if isinstance(step, Equation) and step.kind == "equilibrium" else None
            return where if principle is None else say("{} Start from {}.", where, principle)
    first = next((step.heading for step in question.worked.printed if isinstance(step, Paragraph) and step.heading), ())
    return say("Begin with the step “{}”.", first) if first else ()


def mark(text: str, variant: int, answers: Mapping[str, str]) -> dict[str, dict[str, str]]:
    top = problem_keys(text)
    marking = stepsolve.check(top, {key: str(own) for key, own in answers.items()}, student=_student(top, variant))
    return {
        key: {"verdict": result.verdict, "message": _GIVEAWAY.sub("", result.message)}
        for key, result in marking.results.items()
    }
