"""The public Python API: load a problem, solve it, read its answers and steps, render it."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from stepsolve.algebra import assuming
from stepsolve.algebra.export import as_sympy
from stepsolve.errors import ProblemError, located
from stepsolve.files import format_of, write_whole
from stepsolve.methods import solving
from stepsolve.model.notation import Notation
from stepsolve.model.problem import Problem
from stepsolve.reading.notation import read_notation
from stepsolve.reading.problem import Overrides, read_problem
from stepsolve.reading.source import read_source
from stepsolve.reading.tree import from_data
from stepsolve.render.data import answer_data, as_data, step_data
from stepsolve.steps.worked import Worked
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter

Source = str | os.PathLike[str] | Mapping[str, Any]


def load(
    source: Source,
    *,
    find: Sequence[str] | str | None = None,
    method: str | None = None,
    let: Mapping[str, object] | None = None,
    style: Source | None = None,
    detail: str | None = None,
) -> Problem:
    """Read a problem from a file's path, or from a dict with the same keys.

    `find` and `method` replace the file's own, and `let` adds to its names or replaces them. `style` is a course's
    house style, as a file or a dict; the problem's own `style` goes on top. `detail`, which is `brief`, `standard` or
    `full`, overrides both. Raises ProblemError for a bad problem.

    >>> post = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}, "loads": [{"force": 5, "at": "B"}]}
    >>> solve(load(post, find="Rm(A)", let={"L": 3})).answers["Rm(A)"].value
    15.0
    """
    names = {str(name): from_data(value) for name, value in (let or {}).items()}
    overrides = Overrides([find] if isinstance(find, str) else find, method, names, house_style(style))
    tree, file = read_source(source)
    problem = read_problem(tree, overrides, file)
    if detail is None:
        return problem
    return replace(problem, notation=read_notation(from_data({"detail": detail}), problem.notation))


def house_style(source: Source | None) -> Notation:
    if source is None:
        return Notation()
    tree, file = read_source(source)
    with located(file=file):
        keys = tree.pairs("a house style", "shear: Q")
        return read_notation(keys["style"] if list(keys) == ["style"] else tree, Notation())


def solve(problem: Problem | Source) -> Solution:
    """Work a problem, or the file or dict that states it. Raises ProblemError if it cannot be solved.

    >>> beam = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}, "loads": [{"distributed": "w"}]}
    >>> solution = solve({**beam, "find": ["Ry(A)", "max M"]})
    >>> solution["max M"]
    L**2*w/8
    >>> solution.answers["Ry(A)"].exact
    'w*L/2'
    """
    return Solution(solving.solve(problem if isinstance(problem, Problem) else load(problem)))


@dataclass(frozen=True)
class Answer:
    """One answer, in the problem's units and the signs of the problem file."""

    exact: str
    """In SymPy's plain syntax."""
    value: Any
    """A float, or None while symbols remain. A bool for `stable`; a list for `zero-force` and `zeros of M`."""
    unit: str
    approximate: bool = False


@dataclass(frozen=True)
class Step:
    """One paragraph, line, table or figure. Equations are in SymPy's plain syntax."""

    kind: str
    method: str
    text: str
    heading: str = ""
    lhs: str | None = None
    rhs: str | None = None
    solves: Mapping[str, str] = field(default_factory=dict)


class Solution:
    """A worked solution. Get one from `solve`."""

    def __init__(self, worked: Worked) -> None:
        self._worked = worked

    def __getitem__(self, request: str) -> Any:
        """The answer to a request, such as `Ry(B)`, as a SymPy expression in positive symbols."""
        keys = {"".join(key.split()): key for key in self._worked.answers}
        if (key := keys.get("".join(request.split()))) is None:
            raise KeyError(f"{request!r} was not asked for. The answers are {', '.join(self._worked.answers)}")
        return as_sympy(self._worked.answers[key].value)

    @cached_property
    def answers(self) -> Mapping[str, Answer]:
        with assuming(self._worked.problem.assumptions):
            found = {key: answer_data(answer, self._worked) for key, answer in self._worked.answers.items()}
        return {key: Answer(a["exact"], a["value"], a["unit"], a.get("approximate", False)) for key, a in found.items()}

    @cached_property
    def conditions(self) -> Sequence[str]:
        """What the answers rest on that is neither assumed nor proved, in words. Nearly always there is nothing."""
        with assuming(self._worked.problem.assumptions):
            return tuple(unicode_text(clause, Setter.of(self._worked.style)) for clause in self._worked.conditions)

    @cached_property
    def steps(self) -> Sequence[Step]:
        with assuming(self._worked.problem.assumptions):
            found = [step_data(step, Setter.of(self._worked.style)) for step in self._worked.printed]
        return tuple(Step(**{name: step[name] for name in Step.__dataclass_fields__ if name in step}) for step in found)

    def render(
        self,
        format: str = "text",
        *,
        reveal: bool = False,
        fragment: bool = False,
        templates: str | os.PathLike[str] | None = None,
    ) -> str:
        """The solution as `html`, `latex`, `text` or `json`.

        `reveal` folds each step of the HTML. `fragment` leaves out what surrounds a whole HTML or LaTeX document.
        `templates` is a folder whose files take the place of the built-in templates of the same names.
        """
        folder = None if templates is None else Path(templates)
        # Each renderer is imported only when wanted: together they take longer to load than a beam does to solve.
        if format == "html":
            from stepsolve.render.html import render_html

            return render_html(self._worked, reveal=reveal, fragment=fragment, templates=folder)
        if format == "latex":
            from stepsolve.render.latex import render_latex

            return render_latex(self._worked, fragment=fragment, templates=folder)
        if format == "text":
            from stepsolve.render.text import render_text

            return render_text(self._worked)
        if format == "json":
            return json.dumps(as_data(self._worked), indent=2) + "\n"
        raise ProblemError(f"{format!r} is not a format of text. Choose html, latex, text or json")

    def save(
        self,
        path: str | os.PathLike[str],
        format: str | None = None,
        *,
        reveal: bool = False,
        fragment: bool = False,
        templates: str | os.PathLike[str] | None = None,
    ) -> None:
        """Write a file, in the format of its extension unless one is given. `pdf` needs TeX."""
        format = format or format_of(Path(path))
        if format == "pdf":
            from stepsolve.render.pdf import compile_pdf

            write_whole(Path(path), compile_pdf(self.render("latex", templates=templates)))
        else:
            write_whole(Path(path), self.render(format, reveal=reveal, fragment=fragment, templates=templates))

    def _repr_html_(self) -> str:
        return self.render("html", fragment=True)

    def __str__(self) -> str:
        return self.render("text")

    def __repr__(self) -> str:
        return f"<Solution of {self._worked.problem.title or 'a problem'}: {', '.join(self._worked.answers)}>"
