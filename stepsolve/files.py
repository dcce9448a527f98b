"""Where the shipped files are, and how output is written so that a failed run leaves what was there."""

from __future__ import annotations

import os
import shutil
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from stepsolve.errors import ProblemError

_PACKAGE = Path(__file__).resolve().parent
# A wheel holds the templates inside the package; a checkout holds them beside it.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
FORMATS = {".html": "html", ".htm": "html", ".tex": "latex", ".pdf": "pdf", ".docx": "docx"}
FORMATS |= {".json": "json", ".txt": "text"}
FIGURE_FORMATS = {".svg": "svg", ".tex": "tikz", ".tikz": "tikz", ".pdf": "pdf", ".png": "png"}
ENGINES = ("pdflatex", "xelatex", "lualatex", "typst")
"""What can set a PDF, in the order that they are looked for."""


def format_of(path: Path, formats: Mapping[str, str] = FORMATS) -> str:
    if path.suffix.lower() not in formats:
        *others, last = (suffix for suffix in formats if suffix != ".htm")
        raise ProblemError(f"cannot tell the format of {path.name}. End it in {', '.join(others)} or {last}")
    return formats[path.suffix.lower()]


def how_to_install(extra: str) -> str:
    return f'In stepsolve\'s folder, run pip install ".[{extra}]", or for a tool pipx install --force ".[pdf,word]"'


def optional(module: str, extra: str, purpose: str) -> Any:
    """A library that only an extra installs."""
    try:
        return import_module(module)
    except ImportError:
        raise ProblemError(f"{purpose} needs the extra stepsolve[{extra}]. {how_to_install(extra)}") from None


def write_whole(path: Path, content: str | bytes) -> None:
    """Write beside the file and then rename, so that it is never left half written."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():
            # A device or a pipe cannot be replaced, and a folder gives the right error.
            path.write_bytes(data)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".stepsolve-{os.getpid()}-{os.urandom(4).hex()}.tmp")
        try:
            draft.write_bytes(data)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ProblemError(f"cannot write {path}: {(error.strerror or str(error)).lower()}") from None
