"""Rows as CSV or xlsx. Text stays text: no cell can become a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from pathlib import Path

from stepsolve.errors import ProblemError
from stepsolve.files import write_whole

Cell = str | float
Rows = Sequence[Sequence[Cell]]
_WIDEST_COLUMN, _LONGEST_TEXT = 60, 32_000


def require_sheet(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise ProblemError(f"cannot tell the format of {path.name}. End it in .csv or .xlsx")


def write_sheet(path: Path, rows: Rows, decimal_comma: bool = False) -> None:
    require_sheet(path)
    # Without the byte-order mark, Excel reads UTF-8 as its own code page.
    write_whole(path, _workbook(rows) if path.suffix.lower() == ".xlsx" else "\ufeff" + as_csv(rows, decimal_comma))


def as_csv(rows: Rows, decimal_comma: bool = False) -> str:
    """With a decimal comma, cells are parted by semicolons, as spreadsheets in those countries expect."""
    written = io.StringIO()
    csv.writer(written, delimiter=";" if decimal_comma else ",", lineterminator="\n").writerows(
        [_inert(cell) if isinstance(cell, str) else _number(cell, decimal_comma) for cell in row] for row in rows
    )
    return written.getvalue()


def _number(value: float, decimal_comma: bool) -> str:
    return f"{value + 0.0:.10g}".replace(".", "," if decimal_comma else ".")


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text).strip()[:_LONGEST_TEXT]


def _inert(text: str) -> str:
    """A spreadsheet set to the other delimiter would start a cell after a comma or semicolon too."""
    return re.sub(r"""(^|[,;])(?=["]*[-+=@＝＋－＠])""", r"\1'", _printable(text))


def _workbook(rows: Rows) -> bytes:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(line, column, (_printable(value) or None) if isinstance(value, str) else value)
            if isinstance(value, str):
                # The text format also keeps 3/4, when it is typed into an empty cell, from turning into a date.
                cell.data_type, cell.number_format = "s", "@"
            if line == 1:
                cell.font = Font(bold=True)
    for column, cells in enumerate(zip(*rows, strict=True), 1):
        longest = max(len(cell) if isinstance(cell, str) else 9 for cell in cells)
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 3, _WIDEST_COLUMN)
    sheet.freeze_panes = "B2"
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()
