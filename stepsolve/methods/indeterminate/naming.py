"""The method that a file names for its indeterminate structure."""

from __future__ import annotations

from stepsolve.errors import ProblemError
from stepsolve.model.methods import INDETERMINATE_METHODS
from stepsolve.model.problem import Problem


def named_method(problem: Problem) -> tuple[str | None, int | None]:
    """The method that a request names, with its line, or else the problem's."""
    named = {request.method: request.line for request in problem.requests if request.method in INDETERMINATE_METHODS}
    if len(named) > 1:
        (first, _), (second, line), *_ = named.items()
        raise ProblemError(f"one solution finds the redundants by one method. Choose {first} or {second}", line)
    return next(iter(named.items()), (problem.method if problem.method in INDETERMINATE_METHODS else None, None))
