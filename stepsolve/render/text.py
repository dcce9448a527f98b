"""Plain text for a terminal. Figures are left to the other formats."""

from __future__ import annotations

import textwrap
import unicodedata
from collections.abc import Iterator

from stepsolve.algebra import assuming
from stepsolve.render.outline import Section, alignment, sections
from stepsolve.steps.records import Equation, Paragraph, Table
from stepsolve.steps.worked import Worked
from stepsolve.typeset.linear import unicode, unicode_text
from stepsolve.typeset.lines import set_line
from stepsolve.typeset.setter import Setter

_WIDTH = 100


def render_text(worked: Worked) -> str:
    setter, title = Setter.of(worked.style), worked.problem.title
    with assuming(worked.problem.assumptions):
        parts = [f"{title}\n{'=' * min(len(title), _WIDTH)}"] if title else []
        for section in (*sections(worked.question), *sections(worked.printed)):
            with assuming(section.known_to):
                parts += _section(section, setter)
        if worked.summary:
            parts.append("\n".join(["Answers", *(f"    {unicode_text(line, setter)}" for line in worked.summary)]))
    # A title must not be able to send commands to the terminal.
    return "".join(c for c in "\n\n".join(parts) + "\n" if c == "\n" or unicodedata.category(c) != "Cc")


def _section(section: Section, setter: Setter) -> Iterator[str]:
    for block in section.blocks:
        if isinstance(block, Paragraph):
            heading = f"{unicode_text(block.heading, setter)}. " if block.heading else ""
            yield textwrap.fill(heading + unicode_text(block.text, setter), _WIDTH, break_on_hyphens=False)
        elif isinstance(block, Table):
            yield _table(block, setter)
        elif isinstance(block, list):
            yield _lines(block, setter)


def _lines(lines: list[Equation], setter: Setter) -> str:
    set_lines = [set_line(line, setter.style) for line in lines]
    rows = [(unicode(s.principle), unicode(s.equation), unicode(s.result), s.tag) for s in set_lines]
    first = max(len(row[0]) for row in rows)
    lefts = [f"{principle:<{first}}  {equation}" if principle else equation for principle, equation, _, _ in rows]
    second = max((len(left) for left, row in zip(lefts, rows, strict=True) if row[2] and len(left) < 64), default=0)
    written = (f"{left:<{second}}    {row[2]}" if row[2] else left for left, row in zip(lefts, rows, strict=True))
    return "\n".join(f"    {line}   {row[3]}".rstrip() for line, row in zip(written, rows, strict=True))


def _table(table: Table, setter: Setter) -> str:
    rows = [[unicode_text(cell, setter) for cell in cells] for cells in (table.header, *table.rows, *table.footer)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = [{"l": "<", "c": "^", "r": ">"}[side] for side in alignment(table)]
    lines = ["   ".join(map("{:{}{}}".format, cells, sides, widths)).rstrip() for cells in rows]
    rule, end = "-" * (sum(widths) + 3 * len(widths) - 3), len(table.rows) + 1
    caption = [unicode_text(table.caption, setter)] if table.caption else []
    ruled = [*caption, lines[0], rule, *lines[1:end], *([rule, *lines[end:]] if table.footer else [])]
    return "\n".join(f"    {line}" for line in ruled)
