"""What a template is given: the parts of a solution, already written in the format's own markup."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from stepsolve.algebra import assuming
from stepsolve.drawing.layout import lay_out
from stepsolve.drawing.primitives import Drawing
from stepsolve.render.outline import Block, alignment, sections
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.records import Paragraph, Picture, Step, Table
from stepsolve.steps.worked import Worked
from stepsolve.typeset.boxes import Boxes
from stepsolve.typeset.joint_names import with_subscripts
from stepsolve.typeset.lines import SetLine, set_line
from stepsolve.typeset.setter import Setter
from stepsolve.typeset.widths import width

Context = dict[str, object]
# In ems: a column is at least this wide, and lines up with its neighbours unless it is wider than that.
_COLUMNS = {"principle": (6.6, 11.0), "result": (8.0, 14.0)}
_ROOM_BESIDE_PRINCIPLE = 24
_NAME = 2.4
"""Lines that open with no more than a member's name need no wide first column."""


@dataclass(frozen=True)
class Page:
    """One problem. A part that the document leaves out is empty."""

    title: str
    question: list[Context]
    """Blocks."""
    steps: list[Context]
    """Each has a `heading` and `blocks`."""
    answers: list[str]


class Markup(ABC):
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

    def page(self, *, steps: bool = True, answers: bool = True) -> Page:
        worked, own_words = self.worked, bool(self.worked.problem.statement)
        with assuming(worked.problem.assumptions):
            return Page(
                self.prose((worked.problem.title,)),
                [block for section in sections(worked.question) for block in self._blocks(section.blocks, own_words)],
                self.sections(worked.steps) if steps else [],
                [self.prose(self._named(line)) for line in worked.summary] if answers else [],
            )

    def sections(self, steps: Sequence[Step]) -> list[Context]:
        found: list[Context] = []
        for part in sections(steps):
            with assuming(part.known_to):
                found.append({"heading": self.prose(self._named(part.heading)), "blocks": self._blocks(part.blocks)})
        return found

    def _named(self, wording: Text) -> Text:
        return with_subscripts(wording, self.worked.problem.structure.joints)

    def _blocks(self, blocks: Iterable[Block], own_words: bool = False) -> list[Context]:
        """With `own_words`, the paragraphs are the user's, and are left exactly as typed."""
        found: list[Context] = []
        for block in blocks:
            if isinstance(block, Paragraph):
                found.append({"kind": "text", "text": self.prose(block.text if own_words else self._named(block.text))})
            elif isinstance(block, Table):
                found += self.tables(block)
            elif isinstance(block, Picture):
                figure = block.figure
                parts = [{"joiner": d.joiner, "drawing": self.drawing(d, figure)} for d in lay_out(figure, self.setter)]
                found.append({"kind": "figure", "parts": parts, "caption": self.prose(self._named(figure.caption))})
            else:
                lines = [set_line(line, self.worked.style) for line in block]
                written = [
                    {name: self.formula(getattr(line, name)) for name in ("principle", "equation", "result")}
                    | {"tag": self.prose((line.tag,))}
                    for line in lines
                ]
                is_tabbed = _is_tabbed(lines)
                found.append({"kind": "lines", "lines": written, "tabbed": is_tabbed, **_columns(lines)})
        return found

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


def _columns(lines: Sequence[SetLine]) -> Context:
    widths = {name: [width(getattr(line, name)) for line in lines] for name in _COLUMNS}
    columns = _COLUMNS | ({"principle": (_NAME, _NAME)} if max(widths["principle"]) <= _NAME else {})
    return {
        f"{name}_width": round(max([least, *(size for size in widths[name] if size <= most)]), 1)
        for name, (least, most) in columns.items()
    }
