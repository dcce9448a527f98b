"""A problem's tree, from a file, standard input or a dict."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from stepsolve.errors import ProblemError, located
from stepsolve.reading import limits
from stepsolve.reading.encodings import decode
from stepsolve.reading.tree import Node, from_data, from_text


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
