"""The two ways a run can fail: the problem is at fault, or stepsolve is."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager


class ProblemError(ValueError):
    """The problem is invalid or cannot be solved. The message names the cause and the likely fix."""

    def __init__(self, cause: str, line: int | None = None, file: str | None = None) -> None:
        super().__init__(cause, line, file)
        self.cause = cause
        self.line = line
        self.file = file

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.line and f"line {self.line}") if part)
        return f"{where}: {self.cause}" if where else self.cause


class InternalError(RuntimeError):
    """The working disagrees with its independent confirmation, so no solution is given out."""


@contextmanager
def located(line: int | None = None, file: str | None = None) -> Iterator[None]:
    """Give a line and a file to any ProblemError raised inside that does not yet have them."""
    try:
        yield
    except ProblemError as error:
        error.line = error.line or line
        error.file = error.file or file
        error.args = (error.cause, error.line, error.file)
        raise
