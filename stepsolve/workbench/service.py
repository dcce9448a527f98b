"""The one door between the page and Python, for the local server and for Pyodide alike. It keeps no state."""

from __future__ import annotations

import gc
import inspect
import json
from collections.abc import Callable
from typing import Any

from stepsolve.errors import InternalError, ProblemError
from stepsolve.workbench import completion, edits, menus, pages, practice, scene

_CALLS: dict[str, Callable[..., object]] = {
    call.__name__: call
    for call in (
        *(scene.scene, edits.edit, completion.complete, menus.methods, menus.suits),
        *(pages.solution, pages.opened, pages.formats, pages.download, pages.variants, pages.handout),
        *(practice.practice, practice.mark),
    )
}
_FIRST = "beam: {A: 0, B: 6}\nsupports: {A: pin, B: roller}\nloads: [{distributed: 1}, {force: 1, at: 2}]"


def answer(request: str) -> str:
    """`{"call": name, ...arguments}` in, and `{"result": ...}` or `{"error": {"cause", "line"}}` out."""
    try:
        return json.dumps({"result": _called(request)()}, default=_plain, allow_nan=False)
    except ProblemError as error:
        return refusal(error.cause, error.line)
    except Exception as error:
        cause = error if isinstance(error, InternalError) else repr(error)
        return refusal(f"internal error: {cause}. Please report this problem")


def refusal(cause: str, line: int | None = None) -> str:
    return json.dumps({"error": {"cause": cause, "line": line}})


def _called(request: str) -> Callable[[], object]:
    try:
        arguments = json.loads(request)
        call = _CALLS[arguments.pop("call")]
        inspect.signature(call).bind(**arguments)
    except (AttributeError, KeyError, RecursionError, TypeError, ValueError):
        raise ProblemError("this is no request that the workbench knows") from None
    return lambda: call(**arguments)


def _plain(value: Any) -> list[float]:
    return [value.real, value.imag]


def warm_up() -> None:
    """Most of a first solution's time is in loading modules and templates."""
    pages.solution(_FIRST)
    gc.freeze()
    gc.set_threshold(200_000, 20, 100)
