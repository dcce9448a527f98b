"""The solution as a page or a file, the gallery, and a class's variants and handouts."""

from __future__ import annotations

import re
import sys
from base64 import b64decode, b64encode
from collections.abc import Callable, Mapping
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import stepsolve
from stepsolve.course.handouts.publishing import FORMATS as HANDOUT_FORMATS
from stepsolve.errors import ProblemError
from stepsolve.files import FORMATS, TEMPLATES
from stepsolve.reading.encodings import decode
from stepsolve.render.html import html_document
from stepsolve.workbench.scene import picture
from stepsolve.workbench.state import keys_of, problem_keys

_NAMES = {"html": "Web page", "latex": "LaTeX", "pdf": "PDF", "json": "JSON", "text": "Plain text", "docx": "Word"}
_FIRST = ("beam", "truss", "frame", "continuous", "deflection", "arch", "cable", "moving", "homework")
_MOST_PREVIEWED = 6
_SIGNS = str.maketrans("-*", "−·")


def page_style() -> str:
    return html_document("style.css", None)


def article(solution: stepsolve.Solution) -> str:
    """Without the style and fonts, which the workbench loads once."""
    page = solution.render("html", fragment=True)
    return page[page.index("<article") :]


def solution(text: str, method: str | None = None) -> str:
    return article(stepsolve.solve(stepsolve.load(keys_of(text), method=method)))


def opened(content: str) -> str:
    """The text of a file that was picked in the browser, however it was saved."""
    return decode(b64decode(content))


def gallery() -> list[dict[str, str]]:
    paths = sorted((TEMPLATES / "starters").glob("*.yaml"), key=lambda own: ((*_FIRST, own.stem).index(own.stem), own))
    cards = []
    for path in paths:
        try:
            problem = stepsolve.load(keys_of(text := path.read_text(encoding="utf-8")))
        except ProblemError:
            continue  # An assignment's starter is no single problem.
        # A starter opens by saying how to run it in a terminal.
        text = re.sub(r"\A(#.*\n)+", "", text)
        cards.append(
            {"kind": path.stem.replace("-", " "), "title": problem.title, "text": text, "picture": picture(problem)}
        )
    return cards


def _written(suffix: str, write: Callable[[Path], object]) -> str:
    """The public API writes files, so it is given a private folder that lasts no longer than the request."""
    with TemporaryDirectory() as folder:
        write(path := Path(folder, f"download{suffix}"))
        return b64encode(path.read_bytes()).decode()


def _suffix(typed: str, known: Mapping[str, str]) -> str:
    if typed not in known:
        raise ProblemError(f"there is no format that ends in {typed!r}")
    return typed


def download(text: str, suffix: str) -> str:
    return _written(_suffix(suffix, FORMATS), stepsolve.solve(keys_of(text)).save)


@cache
def _can_write(suffix: str) -> bool:
    """In a browser, a format that needs another program cannot be had. Elsewhere it says what to install."""
    try:
        return sys.platform != "emscripten" or bool(download("beam: {A: 0, B: 1}\nsupports: {A: fixed}", suffix))
    except (ProblemError, ImportError, OSError):
        return False


def formats() -> dict[str, list[list[str]]]:
    def listed(table: Mapping[str, str]) -> list[list[str]]:
        first = {name: suffix for suffix, name in list(table.items())[::-1]}
        able = {suffix: name for suffix, name in table.items() if suffix not in FORMATS or _can_write(suffix)}
        return [[suffix, _NAMES.get(name, name.capitalize())] for suffix, name in able.items() if first[name] == suffix]

    return {
        "solution": listed(FORMATS),
        "handout": listed({suffix: name for suffix, name in HANDOUT_FORMATS.items() if suffix in FORMATS}),
        "quiz": listed({suffix: name for suffix, name in HANDOUT_FORMATS.items() if suffix not in FORMATS}),
    }


def variants(text: str) -> list[dict[str, Any]] | None:
    """The first few, or None if nothing varies."""
    if "variants" not in (top := problem_keys(text)):
        return None

    def shown(answer: stepsolve.Answer) -> str:
        return f"{answer.value:.4g} {answer.unit}".translate(_SIGNS) if isinstance(answer.value, float) else ""

    return [
        {
            "let": dict(variant.let),
            "answers": {key: own for key, answer in variant.answers.items() if (own := shown(answer))},
            "picture": picture(stepsolve.load(top, let=variant.let)),
        }
        for variant in _first_variants(top)
    ]


def _first_variants(top: Mapping[str, Any]) -> list[stepsolve.Variant]:
    try:
        return stepsolve.variants(top, count=_MOST_PREVIEWED)
    except ProblemError:
        # There may be fewer than that which differ.
        return stepsolve.variants(top, count=1)


def handout(text: str, suffix: str, show: str, count: int, course: str = "", roster: list[str] | None = None) -> str:
    """`roster` is a sheet's name and content. A quiz deals its own variants, so it goes by the count."""
    suffix, top = _suffix(suffix, HANDOUT_FORMATS), problem_keys(text)

    def write(path: Path) -> None:
        publish = partial(stepsolve.handout, top, path, show=show, course=course)
        if roster is None or suffix not in FORMATS:
            publish(count=count)
            return
        sheet = path.with_name("roster.xlsx" if roster[0].lower().endswith(".xlsx") else "roster.csv")
        sheet.write_bytes(b64decode(roster[1]))
        try:
            publish(roster=sheet)
        except ProblemError as error:
            is_of_sheet = error.file == str(sheet)
            raise ProblemError(str(error).replace(str(sheet), roster[0])) if is_of_sheet else error from None

    return _written(suffix, write)
