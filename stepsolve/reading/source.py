"""A file's bytes as text, however it was saved."""

from __future__ import annotations

import codecs
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from stepsolve.errors import ProblemError, located
from stepsolve.reading import limits
from stepsolve.reading.tree import Node, from_data, from_text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {b"PK\x03\x04": "a Word, Excel or zip file", b"%PDF": "a PDF", b"{\\rtf": "rich text (RTF)"}


def read_bytes(path: Path, most: int = limits.FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most + 1)
    except OSError as error:
        raise ProblemError(f"cannot read the file: {(error.strerror or str(error)).lower()}") from None
    return _within(content, most)


def _within(content: bytes, most: int) -> bytes:
    if len(content) > most:
        raise ProblemError(f"the file is larger than the limit of {most // 1000} kB")
    return content


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. Lines end in \\n."""
    for start, what in _NOT_TEXT.items():
        if content.startswith(start):
            raise ProblemError(f"this is {what}. Save it as plain text")
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)]
    if not marked and b"\0" in content[:200]:
        marked = ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    for encoding in marked[:1] or ["utf-8", "cp1252"]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        return text.replace("\ufeff", "").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n")
    raise ProblemError("the file is not text in a known encoding. Save it as UTF-8")


def read_source(source: str | os.PathLike[str] | Mapping[str, Any]) -> tuple[Node, str | None]:
    """The tree of a file or a dict, and the file's name. The name `-` is standard input."""
    if isinstance(source, Mapping):
        return from_data(source), None
    name = os.fspath(source)
    if "\n" in name:
        raise ProblemError("give the path of a problem file, or a dict, and not the file's text")
    shown = "standard input" if name == "-" else name
    with located(file=shown):
        content = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if name == "-" else read_bytes(Path(name))
        return from_text(decode(_within(content, limits.FILE_BYTES))), shown
