"""The one file that the server may write."""

from __future__ import annotations

import threading
from pathlib import Path

from stepsolve.errors import ProblemError, located
from stepsolve.files import write_whole
from stepsolve.reading import limits
from stepsolve.reading.encodings import decode
from stepsolve.reading.source import read_bytes


class OpenedFile:
    """It need not exist yet."""

    def __init__(self, path: Path) -> None:
        self.path, self._lock = path, threading.Lock()
        self.read()

    def _content(self) -> bytes:
        return read_bytes(self.path) if self.path.exists() else b""

    def read(self) -> str:
        with located(file=str(self.path)):
            return decode(self._content())

    def save(self, text: str, base: str) -> dict[str, object]:
        """Write `text` only if the file still holds `base`, and say what it holds now."""
        content = text.encode(errors="replace")
        if len(content) > limits.FILE_BYTES:
            raise ProblemError(f"the problem is larger than the limit of {limits.FILE_BYTES // 1000} kB")
        with self._lock:
            if (is_ours := self.read() in (base, text)) and base != text:
                write_whole(self.path, content.replace(b"\n", b"\r\n") if b"\r" in self._content() else content)
            return {"saved": is_ours, "text": self.read()}
