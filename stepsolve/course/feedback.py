"""The pages that marking gives: feedback for each student, and a report on the class."""

from __future__ import annotations

import re
import statistics
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from markupsafe import escape

from stepsolve.algebra import assuming
from stepsolve.course.filenames import file_stem
from stepsolve.course.marking.classes import Entry, Marked
from stepsolve.course.marking.examining import Examined
from stepsolve.course.marking.headings import Paper
from stepsolve.course.marking.results import Result
from stepsolve.course.sheets.register import canonical
from stepsolve.files import write_whole
from stepsolve.render.html import HtmlMarkup, html_document
from stepsolve.render.outline import paper_of
from stepsolve.steps.prose import Text

_OUTCOMES = {
    "right": "Right",
    "follows": "Right method",
    "slip": "Known slip",
    "wrong": "Other wrong",
    "held": "Held",
    "blank": "Blank",
}
_SLIPS = {
    "sign": "Sign or sense reversed",
    "unit": "Wrong unit or power of ten",
    "swapped": "Reactions swapped",
    "load-omitted": "A load left out",
    "centroid": "Resultant at the wrong third",
    "half": "½ forgotten",
    "sine-cosine": "Sine for cosine",
    "rounding": "Rounded too soon",
    "copied": "A classmate’s numbers",
}
_BANDS = 10


def write_feedback(folder: Path, marked: Marked, templates: Path | None) -> None:
    """A page for each student. For a problem by itself there is also the same in plain text."""
    seen = Counter[str]()
    for entry in (entry for entry in marked.entries if entry.problems):
        seen[student := canonical(entry.student.id)] += 1
        stem = file_stem(entry.student.id) + (f" ({seen[student]})" if seen[student] > 1 else "")
        problems = [_problem(*own) for own in zip(marked.papers, entry.problems, strict=True)]
        page = html_document(
            "feedback.html.j2", templates, **_heading(marked), marking=entry.marking, problems=problems
        )
        write_whole(folder / f"{stem}.html", page)
        if marked.assignment.is_lone:
            write_whole(folder / f"{stem}.txt", entry.marking.render())


def _heading(marked: Marked) -> dict[str, str]:
    assignment, first = marked.assignment, marked.papers[0]
    title = _title(first) if assignment.is_lone else assignment.title
    return {"course": assignment.course, "title": title, "date": assignment.dates, "paper": paper_of(first.key.worked)}


def _title(paper: Paper) -> str:
    """None where it holds the sample's numbers, which are nobody's own."""
    typed = paper.key.exercise.top.get("title")
    return paper.key.worked.problem.title if typed and "{" not in typed.text() else ""


def _prompts(paper: Paper) -> dict[str, str]:
    """For the whole class: one that gives a length that may vary yields to its request."""
    markup = HtmlMarkup(paper.key.worked)
    with assuming(paper.key.worked.problem.assumptions):
        return {
            name: markup.prose(box.prompt if _is_fixed(name, box.prompt) else (name,))
            for name, box in paper.boxes.items()
        }


def _is_fixed(request: str, prompt: Text) -> bool:
    return all(isinstance(part, str) for part in prompt) or bool(re.fullmatch(r"[\w ]+\((\w+@)?[\d.]+[-+]?\)", request))


def _outcome(result: Result) -> str:
    if result.held or result.reason == "blank":
        return "held" if result.held else "blank"
    if result.verdict == "correct" or (result.decided and result.marks and result.marks >= result.out_of):
        return "right"
    return "follows" if result.follows else "slip" if result.reason in _SLIPS else "wrong"


def _number(value: float) -> str:
    return f"{round(value, 2):g}"


def _problem(paper: Paper, examined: Examined) -> dict[str, object]:
    workings, parts = examined.workings, []
    assert workings is not None
    for name, result in examined.marking.results.items():
        request, message = examined.requests[name], escape(result.message)
        for text, html in workings.messages.items():
            message = message.replace(escape(text), html)
        box = paper.boxes.get(request)
        parts.append(
            {
                "letter": box.letter if box else "",
                "prompt": workings.prompts.get(request, request),
                "given": re.sub(r"^-", "−", result.given),
                "unit": examined.units[name] if re.fullmatch(r"[-+−]?[\d.,]+", result.given) else "",
                "outcome": _outcome(result),
                "marks": "" if result.held else _number(result.marks),
                "out_of": _number(result.out_of),
                "message": message,
                "step": None if result.step is None else workings.steps[result.step],
            }
        )
    return {"number": paper.number, "page": workings.page, "score": examined.marking.score, "parts": parts}


def report_page(marked: Marked, templates: Path | None) -> str:
    entries = [entry for entry in marked.entries if entry.problems]
    totals = [entry.marking.marks or 0 for entry in entries if not entry.marking.held]
    out_of = max((entry.marking.out_of or 0 for entry in entries), default=0)
    problems = [_parts(paper, index, entries) for index, paper in enumerate(marked.papers)]
    slips: dict[str, Counter[str]] = {}
    for entry in entries:
        for paper, examined in zip(marked.papers, entry.problems, strict=True):
            for name, result in examined.marking.results.items():
                if result.verdict == "wrong" and result.reason in _SLIPS:
                    slips.setdefault(_SLIPS[result.reason], Counter())[paper.name(examined.requests[name])] += 1
    bands = Counter(min(int(_BANDS * total / out_of + 1e-9), _BANDS - 1) for total in totals if out_of)
    figures = (statistics.mean, statistics.median, min, max) if totals else ()
    return html_document(
        "report.html.j2",
        templates,
        **_heading(marked),
        marked=len(entries),
        out_of=_number(out_of),
        figures=[_number(round(figure(totals), 1)) for figure in figures],
        bands=[(_number(round(out_of * n / _BANDS, 1)), bands[n]) for n in range(_BANDS)] if totals else [],
        outcomes=_OUTCOMES,
        problems=problems,
        slips=sorted(((slip, own.total(), own.most_common(3)) for slip, own in slips.items()), key=lambda s: -s[1]),
        matters=[(entry.student, matter) for entry in marked.entries for matter in matters_of(entry)],
    )


def _parts(paper: Paper, index: int, entries: Sequence[Entry]) -> dict[str, object]:
    results: dict[str, list[Result]] = {}
    for examined in (entry.problems[index] for entry in entries):
        for name, result in examined.marking.results.items():
            results.setdefault(examined.requests[name], []).append(result)
    parts, prompts = [], _prompts(paper)
    for request, own in results.items():
        scored = [result.marks for result in own if not result.held]
        parts.append(
            {
                "label": f"{paper.number}({paper.boxes[request].letter})" if request in paper.boxes else "",
                "prompt": prompts.get(request, request),
                "counts": Counter(map(_outcome, own)),
                "students": len(own),
                "mean": f"{statistics.mean(scored):.1f}" if scored else "",
                "out_of": _number(max(result.out_of for result in own)),
            }
        )
    return {"number": paper.number, "title": _title(paper), "parts": parts}


def matters_of(entry: Entry) -> list[str]:
    """What the instructor should look at."""
    results = entry.marking.results
    found = [entry.marking.note] if entry.marking.note else []
    found += [f"{name} is held for review: “{own.given}”" for name, own in results.items() if own.held]
    for classmate in dict.fromkeys(own.copied for own in results.values() if own.copied):
        names = ", ".join(name for name, own in results.items() if own.copied == classmate)
        found.append(f"Gave the right answers of {classmate} for {names}")
    return found
