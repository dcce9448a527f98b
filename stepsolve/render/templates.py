"""Finds and fills the Jinja2 templates."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from stepsolve.errors import ProblemError
from stepsolve.files import TEMPLATES

_DICT_METHODS = frozenset(dir(dict))
_ARRANGEMENT = '<% include "arrangement.tex.j2" %>'


class _Loader(jinja2.FileSystemLoader):
    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        """A user's copy of the definitions may be older than the macros that arrange a page, so those are added."""
        source, file, is_current = super().get_source(environment, template)
        if template == "definitions.tex.j2" and _ARRANGEMENT not in source:
            source += f"\n{_ARRANGEMENT}\n"
        return source, file, is_current


class _Environment(jinja2.Environment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        """A page's parts are dicts, on which Jinja2 would first try an attribute, and fail, at every use."""
        if type(obj) is dict and attribute in obj and attribute not in _DICT_METHODS:
            return obj[attribute]
        return super().getattr(obj, attribute)


@cache
def _environment(folder: Path | None, is_xml: bool) -> jinja2.Environment:
    loader = _Loader([*([folder] if folder else []), TEMPLATES], encoding="utf-8-sig")
    shared = {"trim_blocks": True, "lstrip_blocks": True, "keep_trailing_newline": True}
    environment: jinja2.Environment = _Environment(
        loader=loader, undefined=jinja2.StrictUndefined, autoescape=is_xml, auto_reload=folder is not None
    )
    if not is_xml:
        # Braces and percent signs belong to LaTeX and Typst.
        environment = environment.overlay("<%", "%>", "<<", ">>", "<!--", "-->")
    return environment.overlay(**shared)  # type: ignore[arg-type]


def fill(name: str, folder: Path | None, **context: object) -> str:
    """Render a template. One of the same name in `folder` takes the place of the built-in one."""
    if folder is not None and not folder.is_dir():
        raise ProblemError(f"there is no folder of templates at {folder}")
    try:
        return _environment(folder, ".tex" not in name and ".typ" not in name).get_template(name).render(context)
    except jinja2.TemplateSyntaxError as error:
        raise ProblemError(f"the template has a mistake: {error.message}", error.lineno, error.filename) from None
    except (jinja2.TemplateError, UnicodeDecodeError) as error:
        if folder is None:
            raise
        raise ProblemError(f"the template {name} cannot be filled: {error}", file=str(folder)) from None
