"""The pieces of one student's solution that their feedback shows, in HTML."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

from stepsolve.algebra import assuming
from stepsolve.course.boxes import prompt_of
from stepsolve.course.marking.marker import Marker
from stepsolve.course.marking.results import Marking
from stepsolve.render.html import HtmlMarkup
from stepsolve.render.markup import Context, Page
from stepsolve.steps.records import Equation, Paragraph, Picture, Step

_LINES_BEFORE = 2


@dataclass(frozen=True)
class Workings:
    page: Page
    """The question alone."""
    steps: Mapping[int, Context]
    """By the index of the step that an answer points to: its `heading`, what leads to it, and the step itself."""
    prompts: Mapping[str, str]
    """By request, in the words of this variant."""
    messages: Mapping[str, str]
    """Each message, with its mathematics set."""


def workings_of(marker: Marker, marking: Marking, requests: Sequence[str]) -> Workings:
    worked = marker.key.worked
    markup, results = HtmlMarkup(worked), marking.results.values()
    with assuming(worked.problem.assumptions):
        messages = {text: markup.prose(wording) for text, wording in marker.wordings.items()}
        prompts = {name: markup.prose(prompt_of(marker.key, marker.key.questions[name])) for name in requests}
        steps, drawn = dict[int, Context](), set[int]()
        # A free body is drawn once: beside the mistake, and not beside an answer that only carries it on.
        ordered = sorted(results, key=lambda result: bool(result.follows))
        for index in dict.fromkeys(result.step for result in ordered if result.step is not None):
            heading, lead, own = _round(worked.printed, index)
            lead = [step for step in lead if id(step) not in drawn]
            drawn |= {id(step) for step in lead if isinstance(step, Picture)}
            words = markup.prose(heading.heading) if heading else ""
            steps[index] = {"heading": words, "before": _blocks(markup, lead), "here": _blocks(markup, [own])}
        return Workings(markup.page(steps=False, answers=False), steps, prompts, messages)


def _blocks(markup: HtmlMarkup, steps: Sequence[Step]) -> list[Context]:
    return [block for section in markup.sections(steps) for block in cast(list[Context], section["blocks"])]


def _round(steps: Sequence[Step], index: int) -> tuple[Paragraph | None, list[Step], Step]:
    """The step's heading; the free body, table or lines that it rests on; and the step, with no derivation."""
    start = next((n for n in range(index, -1, -1) if isinstance(own := steps[n], Paragraph) and own.heading), 0)
    heading, step = steps[start], steps[index]
    within = steps[start:index]
    lead = [own for own in within if own.kind in ("figure", "table")][-1:]
    if step.kind in ("result", "calculation", "condition"):
        lead += [own for own in within if isinstance(own, Equation) and not own.answers][-_LINES_BEFORE:]
    step = replace(step, heading=()) if isinstance(step, Paragraph) else step
    lead = [replace(own, derivation=()) if own.derivation else own for own in within if any(own is n for n in lead)]
    return heading if isinstance(heading, Paragraph) else None, lead, replace(step, derivation=())
