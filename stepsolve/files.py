"""Where the shipped files are, and how output is written so that a failed run leaves what was there."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from stepsolve.errors import ProblemError

_PACKAGE = Path(__file__).resolve().parent
# A wheel holds the templates inside the package; a checkout holds them beside it.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
FORMATS = {".html": "html", ".htm": "html", ".tex": "latex", ".pdf": "pdf", ".json": "json", ".txt": "text"}


def format_of(path: Path) -> str:
    if path.suffix.lower() not in FORMATS:
        raise ProblemError(f"cannot tell the format of {path.name}. End it in .html, .tex, .pdf, .json or .txt")
    return FORMATS[path.suffix.lower()]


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
