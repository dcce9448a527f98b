"""What a template is given: the parts of a solution, already written in the format's own markup."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from stepsolve.algebra import assuming
from stepsolve.drawing.layout import lay_out
from stepsolve.drawing.primitives import Drawing
from stepsolve.render.arranging import GAP, LINE, POINTS, TALLEST, Extent, bands, in_rows, of_box, of_lines, of_words
from stepsolve.render.outline import Block, alignment, sections
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.records import Equation, Paragraph, Picture, Step, Table
from stepsolve.steps.worked import Worked
from stepsolve.typeset.boxes import Boxes
from stepsolve.typeset.joint_names import with_subscripts
from stepsolve.typeset.lines import SetLine, set_line
from stepsolve.typeset.setter import Setter
from stepsolve.typeset.widths import prose_width, text_width, width

Context = dict[str, object]
# In ems: a column is at least this wide, and lines up with its neighbours unless it is wider than that.
_COLUMNS = {"principle": (6.6, 11.0), "result": (8.0, 14.0)}
_ROOM_BESIDE_PRINCIPLE = 24
_MOST_ANSWER_COLUMNS, _MOST_ROWS_ASIDE = 3, 21
_JOINER = 2.2
_NAME = 2.4
"""Lines that open with no more than a member's name need no wide first column."""


@dataclass(frozen=True)
class Page:
    """One problem. A part that the document leaves out is empty."""

    title: str
    question: list[Context]
    """Blocks."""
    steps: list[Context]
    """Each has a `heading` and `blocks`, and the same blocks in `bands`."""
    answers: list[str]
    question_bands: list[Context] = field(default_factory=list)
    """Each has its `blocks`, and may have a figure or a table to stand `aside`, with its `width` in ems."""
    answer_columns: int = 1


class Markup(ABC):
    has_sheets = True
    """On paper, height is worth saving. On a screen, a reader can open the derivation behind a step."""
    looseness = 1.0
    """How much wider than the estimates its mathematics may be."""

    def __init__(self, worked: Worked) -> None:
        self.worked, self.setter = worked, Setter.of(worked.style)

    @abstractmethod
    def prose(self, wording: Text) -> str: ...

    @abstractmethod
    def formula(self, boxes: Boxes) -> str: ...

    @abstractmethod
    def drawing(self, drawing: Drawing, figure: Figure) -> str: ...

    def cell(self, wording: Text) -> str:
        return self.prose(wording)

    def line(self, line: SetLine) -> Context:
        formulas = {name: self.formula(getattr(line, name)) for name in ("principle", "equation", "result")}
        return {**formulas, "tag": self.prose((line.tag,))}

    def parts(self, drawings: Sequence[Drawing], figure: Figure, scale: float) -> list[Context]:
        return [{"joiner": part.joiner, "drawing": self.drawing(part, figure), "size": part.size} for part in drawings]

    def page(self, *, steps: bool = True, answers: bool = True) -> Page:
        worked, own_words = self.worked, bool(self.worked.problem.statement)
        with assuming(worked.problem.assumptions):
            asked = [own for section in sections(worked.question) for own in self._blocks(section.blocks, own_words)]
            summary = [self._named(line) for line in worked.summary] if answers else []
            widest = max((prose_width(line, self.setter) for line in summary), default=LINE)
            return Page(
                self.prose((worked.problem.title,)),
                [block for block, _ in asked],
                self.sections(worked.printed) if steps else [],
                list(map(self.prose, summary)),
                _in_bands(asked),
                max(1, min(_MOST_ANSWER_COLUMNS, len(summary), int((LINE - 1) // (widest + 1)))),
            )

    def sections(self, steps: Sequence[Step]) -> list[Context]:
        found: list[Context] = []
        for part in sections(steps):
            with assuming(part.known_to):
                heading, blocks = self.prose(self._named(part.heading)), self._blocks(part.blocks)
            behind = self.sections(part.derivation) if part.derivation and not self.has_sheets else []
            written = [block for block, _ in blocks]
            found.append({"heading": heading, "blocks": written, "bands": _in_bands(blocks), "derivation": behind})
        return found

    def _named(self, wording: Text) -> Text:
        return with_subscripts(wording, self.worked.problem.structure.joints)

    def _blocks(self, blocks: Iterable[Block], own_words: bool = False) -> list[tuple[Context, Extent]]:
        """With `own_words`, the paragraphs are the user's, and are left exactly as typed."""
        found: list[tuple[Context, Extent]] = []
        for block in blocks:
            if isinstance(block, Paragraph):
                words = self.prose(block.text if own_words else self._named(block.text))
                length = text_width((*block.heading, *block.text), self.setter)
                found.append(({"kind": "text", "text": words}, of_words(length)))
            elif isinstance(block, Table):
                found += [(part, replace(of_box(self._table_size(block)), leads=False)) for part in self.tables(block)]
            else:
                found.append(self._figure(block) if isinstance(block, Picture) else self._lines(block))
        return found

    def _figure(self, picture: Picture) -> tuple[Context, Extent]:
        figure, drawings = picture.figure, lay_out(picture.figure, self.setter)
        sizes = [own.size / POINTS + _JOINER * bool(own.joiner) for own in drawings]
        scale, rows = in_rows(sizes, picture.is_result and len(sizes) > 1)
        is_whole = (len(rows) <= 2 or picture.is_result) and sum(rows) <= TALLEST
        parts = self.parts(drawings, figure, scale)
        content: Context = {"parts": parts, "caption": self.prose(self._named(figure.caption))}
        content |= {"scale": scale, "rows": len(rows), "is_whole": is_whole, "is_result": picture.is_result}
        size = complex(sum(own.real + GAP for own in sizes) - GAP, max(rows, default=0) + 2 * bool(figure.caption))
        return {"kind": "figure", **content}, of_box(size)

    def _lines(self, block: Sequence[Equation]) -> tuple[Context, Extent]:
        lines = [set_line(line, self.worked.style) for line in block]
        written = list(map(self.line, lines))
        columns = _columns(lines)
        extent = of_lines(
            lines, columns["principle_width"], columns["result_width"], _is_tabbed(lines), self.has_sheets
        )
        loose = Extent(lambda column: extent.height(column / self.looseness if column < LINE else column))
        return {"kind": "lines", "lines": written, "tabbed": _is_tabbed(lines), **columns}, loose

    def _table_size(self, table: Table) -> complex:
        """One that may run over the page counts as too wide to stand beside anything."""
        rows = (table.header, *table.rows, *table.footer)
        if len(rows) > _MOST_ROWS_ASIDE:
            return complex(2 * LINE, len(rows))
        cells = sum(max(text_width(cell, self.setter) for cell in column) + 1.2 for column in zip(*rows, strict=True))
        wide = max(cells * self.looseness, text_width(table.caption, self.setter))
        return complex(wide * 0.92, 1.3 * len(rows) + 2)

    def tables(self, table: Table) -> list[Context]:
        """The table, in as many parts as the page needs."""
        header, rows, footer = (
            [[self.cell(self._named(cell)) for cell in cells] for cells in part]
            for part in ([table.header], table.rows, table.footer)
        )
        content: Context = {"header": header[0], "rows": rows, "footer": footer, "align": alignment(table)}
        return [{"kind": "table", "caption": self.prose(table.caption), **content}]


def _is_tabbed(lines: Sequence[SetLine]) -> bool:
    """Whether the lines with no principle are few and short enough to start under the other lines' equations."""
    plain = [width(line.equation) + width(line.result) for line in lines if not line.principle]
    return 2 * len(plain) <= len(lines) and max(plain, default=0) <= _ROOM_BESIDE_PRINCIPLE


def _in_bands(blocks: Sequence[tuple[Context, Extent]]) -> list[Context]:
    found: list[Context] = []
    for band in bands([extent for _, extent in blocks]):
        aside, extent = (None, None) if band.aside is None else blocks[band.aside]
        own = [blocks[index][0] for index in band.blocks if index != band.aside]
        found.append({"blocks": own, "aside": aside, "width": extent and round(extent.width or 0, 1)})
    return found


def _columns(lines: Sequence[SetLine]) -> dict[str, float]:
    widths = {name: [width(getattr(line, name)) for line in lines] for name in _COLUMNS}
    columns = _COLUMNS | ({"principle": (_NAME, _NAME)} if max(widths["principle"]) <= _NAME else {})
    return {
        f"{name}_width": round(max([least, *(size for size in widths[name] if size <= most)]), 1)
        for name, (least, most) in columns.items()
    }
