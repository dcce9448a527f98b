"""The cells of a CSV or xlsx file as text, however a spreadsheet saved it."""

from __future__ import annotations

import csv
import datetime
import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from stepsolve.errors import ProblemError
from stepsolve.reading.encodings import NARROWED, decode
from stepsolve.reading.source import read_bytes

MOST_ROWS = 5_000
_MOST_COLUMNS, _MOST_BYTES, _MOST_UNPACKED = 500, 10_000_000, 100_000_000
_MOST_LINES_IN_A_ROW = 40
_DELIMITERS = ",;\t|"
_NAME_THE_ENCODING = (
    "Name it, as in --encoding cp1251 (or cp1250, cp1252, cp932, gbk, mac-roman), "
    "or save the sheet as CSV UTF-8 or .xlsx"
)
_BAD_WORKBOOK = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, OSError, SyntaxError, TypeError, ValueError)


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    rows: tuple[Row, ...]
    """Those that are not empty."""
    delimiter: str = ""
    """Empty for a workbook."""


def read_grids(path: Path, encoding: str | None = None) -> Iterator[Grid]:
    """Each way to read the file: a workbook's sheets, or the text split at each delimiter that it holds."""
    content = read_bytes(path, _MOST_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ProblemError("this is an old or password-protected Excel file. Save it as .xlsx or .csv")
    if content.startswith(b"PK\x03\x04"):
        yield from _worksheets(content)
        return
    lines = decode(content, encoding, _NAME_THE_ENCODING).split("\n")
    if stated := re.fullmatch(r'"?sep=(.)"?\W*', lines[0]):
        lines[0] = ""
    held = [mark for mark in _DELIMITERS if any(mark in line for line in lines)]
    for delimiter in [stated[1]] if stated else held or [","]:
        yield _grid(_records(lines, delimiter), delimiter)


def _grid(rows: Iterator[Row], delimiter: str = "") -> Grid:
    filled = tuple(islice((row for row in rows if any(row.cells)), MOST_ROWS + 1))
    if len(filled) > MOST_ROWS:
        raise ProblemError(f"the sheet has more than the limit of {MOST_ROWS} rows")
    return Grid(filled, delimiter)


def _records(lines: Sequence[str], delimiter: str) -> Iterator[Row]:
    """A quotation mark that is never closed spoils its own line, and no other."""
    start = 0
    while start < len(lines):
        ahead = (f"{line.rstrip(' ')}\n" for line in islice(lines, start, start + _MOST_LINES_IN_A_ROW))
        reader = csv.reader(ahead, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            cells, taken = next(reader), reader.line_num
        except csv.Error:
            cells, taken = _loosely(lines[start], delimiter), 1
        yield Row(start + 1, tuple(map(_clean, cells[:_MOST_COLUMNS])))
        start += taken


def _loosely(line: str, delimiter: str) -> list[str]:
    if line.count('"') % 2 or len(line) > csv.field_size_limit():
        return [cell.strip().strip('"') for cell in line.split(delimiter)]
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def _clean(cell: str) -> str:
    """Less invisible characters, and the apostrophe or ="..." that keeps a spreadsheet from reading it."""
    cell = cell.translate(NARROWED)
    text = " ".join("".join(letter for letter in cell if letter.isprintable() or letter.isspace()).split())
    return re.sub(r'^="(.*)"$', r"\1", re.sub(r"^'(?=[-+=@\d])", "", text))


def _worksheets(content: bytes) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as packed:
            size = sum(item.file_size for item in packed.infolist())
        if size > _MOST_UNPACKED:
            raise ProblemError(f"the workbook unpacks to more than the limit of {_MOST_UNPACKED // 10**6} MB")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            grids = []
            for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
                # Some programs record a size that leaves rows out.
                sheet.reset_dimensions()
                rows = enumerate(islice(sheet.iter_rows(values_only=True), 4 * MOST_ROWS), 1)
                grids.append(_grid(Row(n, tuple(map(_text, cells[:_MOST_COLUMNS]))) for n, cells in rows))
            return grids
    except ProblemError:
        raise
    except _BAD_WORKBOOK:
        raise ProblemError("this is not an Excel workbook that can be read. Save it as .xlsx or .csv") from None


def _text(value: object) -> str:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        # A typed 3/4 or 1.5 may have become a date, and 2025-03-04 must not be read as a subtraction.
        return f"date {value}".removesuffix(" 00:00:00")
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else _clean(str(value))
