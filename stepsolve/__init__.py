"""Worked solutions to structural analysis problems, exact and by the hand methods a course teaches.

The names in `__all__` are the whole public API. Everything else may change between releases.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from stepsolve.api import Answer, Figure, Solution, Step, load, solve
    from stepsolve.course.handouts.publishing import handout
    from stepsolve.course.marking.checking import check
    from stepsolve.course.marking.classes import check_class
    from stepsolve.course.marking.results import Marking, Result
    from stepsolve.course.varying.issuing import Variant, variants
    from stepsolve.errors import InternalError, ProblemError
    from stepsolve.model.problem import Problem

__version__ = "0.1.0"
__all__ = [
    "Answer",
    "Figure",
    "InternalError",
    "Marking",
    "Problem",
    "ProblemError",
    "Result",
    "Solution",
    "Step",
    "Variant",
    "check",
    "check_class",
    "handout",
    "load",
    "solve",
    "variants",
]

# Names load on first use, so that `stepsolve --help` starts at once.
_HOMES = {
    "InternalError": "errors",
    "ProblemError": "errors",
    "Problem": "model.problem",
    "Marking": "course.marking.results",
    "Result": "course.marking.results",
    "Variant": "course.varying.issuing",
    "check": "course.marking.checking",
    "check_class": "course.marking.classes",
    "handout": "course.handouts.publishing",
    "variants": "course.varying.issuing",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'stepsolve' has no attribute {name!r}")
    return getattr(import_module(f"stepsolve.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
