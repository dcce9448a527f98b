"""Worked solutions to structural analysis problems, exact and by the hand methods a course teaches.

The names in `__all__` are the whole public API. Everything else may change between releases.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from stepsolve.api import Answer, Solution, Step, load, solve
    from stepsolve.errors import InternalError, ProblemError
    from stepsolve.model.problem import Problem

__version__ = "0.1.0"
__all__ = ["Answer", "InternalError", "Problem", "ProblemError", "Solution", "Step", "load", "solve"]

# Names load on first use, so that `stepsolve --help` starts at once.
_HOMES = {"InternalError": "errors", "ProblemError": "errors", "Problem": "model.problem"}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'stepsolve' has no attribute {name!r}")
    return getattr(import_module(f"stepsolve.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
