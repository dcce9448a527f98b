"""The files of the page, which the server serves and a static site holds."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path

_STATIC = Path(__file__).with_name("static")


@cache
def _page_style() -> bytes:
    from stepsolve.workbench.pages import page_style

    return page_style().encode()


@cache
def _gallery() -> bytes:
    from stepsolve.workbench.pages import gallery

    return json.dumps(gallery()).encode()


def assets() -> dict[str, Callable[[], bytes]]:
    """By name, what gives each one's content."""
    shipped = {
        path.name: path.read_bytes for path in _STATIC.iterdir() if path.suffix in (".html", ".css", ".js", ".svg")
    }
    return {**shipped, "page.css": _page_style, "gallery.json": _gallery}
