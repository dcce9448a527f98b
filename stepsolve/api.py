"""The public Python API: load a problem, solve it, read its answers and steps, render it."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import InitVar, dataclass, field, replace
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

from stepsolve.algebra import assuming
from stepsolve.algebra.export import Symbols
from stepsolve.collector import patient_collector
from stepsolve.errors import ProblemError, located
from stepsolve.files import FIGURE_FORMATS, format_of, write_whole
from stepsolve.methods import solving
from stepsolve.model.notation import Notation
from stepsolve.model.problem import Problem
from stepsolve.reading.notation import read_notation
from stepsolve.reading.problem import Overrides, read_problem
from stepsolve.reading.source import read_source
from stepsolve.reading.symbols import symbols_in
from stepsolve.reading.tree import from_data, key_of
from stepsolve.render.data import answer_data, as_data, step_data
from stepsolve.steps.records import Paragraph, Picture
from stepsolve.steps.worked import Worked
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter

Source = str | os.PathLike[str] | Mapping[str, Any]


def load(
    source: Source,
    *,
    find: Sequence[str] | str | None = None,
    method: str | None = None,
    let: Mapping[Any, object] | None = None,
    style: Source | None = None,
    detail: str | None = None,
) -> Problem:
    """Read a problem from a file's path, or from a dict with the same keys, whose values may be SymPy's.

    `find` and `method` replace the file's own, and `let` adds to its names or replaces them. `style` is a course's
    house style, as a file or a dict; the problem's own `style` goes on top. `detail`, which is `brief`, `standard` or
    `full`, overrides both. Raises ProblemError for a bad problem.

    >>> post = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}, "loads": [{"force": 5, "at": "B"}]}
    >>> solve(load(post, find="Rm(A)", let={"L": 3})).answers["Rm(A)"].value
    15.0
    """
    names = {key_of(name): from_data(value) for name, value in (let or {}).items()}
    overrides = Overrides([find] if isinstance(find, str) else find, method, names, house_style(style))
    tree, file = read_source(source)
    problem = read_problem(tree, overrides, file)
    if given := symbols_in((tree, *names.values())):
        problem = replace(problem, parts={**problem.parts, Symbols: Symbols(given)})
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
    with patient_collector():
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
    """One paragraph, line, table or figure. `lhs`, `rhs` and `solves` are text, in SymPy's plain syntax."""

    kind: str
    method: str
    text: str
    heading: str = ""
    lhs: str | None = None
    rhs: str | None = None
    solves: Mapping[str, str] = field(default_factory=dict)
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    latex: str = field(default="", repr=False)
    """An equation as the inside of a $...$; a paragraph or a table as text."""
    symbols: InitVar[Symbols | None] = None

    def __post_init__(self, symbols: Symbols | None) -> None:
        # Not a field, so that `dataclasses.asdict` still gives plain data.
        object.__setattr__(self, "_symbols", symbols or Symbols())

    @cached_property
    def equation(self) -> Any:
        """A SymPy `Eq`, left standing even if it is true. None for a step with no equation, such as a paragraph."""
        sides = next(iter(self.solves.items())) if self.kind == "result" else (self.lhs, self.rhs)
        return None if sides[0] is None else vars(self)["_symbols"].equation(*sides)

    @cached_property
    def results(self) -> Mapping[Any, Any]:
        """`solves` in SymPy, ready for `subs`."""
        read = vars(self)["_symbols"].expression
        return {read(name): read(value) for name, value in self.solves.items()}

    def _repr_latex_(self) -> str | None:
        return None if self.kind in ("text", "table", "figure") else rf"$\displaystyle {self.latex}$"


class Figure:
    """A drawing from a solution. Get one from `Solution.figures`."""

    def __init__(self, picture: Picture, worked: Worked, heading: str) -> None:
        self._picture, self._setter = picture, Setter.of(worked.style)
        self._assumptions = picture.known_to or worked.problem.assumptions
        self.heading = heading
        """That of the step which it belongs to, or "Question"."""
        with assuming(self._assumptions):
            self.caption = unicode_text(picture.figure.caption, self._setter)

    def render(self, format: str = "svg") -> str:
        """The figure as `svg` or `tikz`."""
        if format not in ("svg", "tikz"):
            raise ProblemError(f"{format!r} is not a format of text for a figure. Choose svg or tikz")
        return str(self._content(format))

    def save(self, path: str | os.PathLike[str], format: str | None = None, *, engine: str | None = None) -> None:
        """Write `svg`, `tikz`, `pdf` or `png`, by the file's extension unless a format is given."""
        write_whole(Path(path), self._content(format or format_of(Path(path), FIGURE_FORMATS), engine))

    def _content(self, format: str, engine: str | None = None) -> str | bytes:
        from stepsolve.render.figures import render_figure

        _refuse_idle_engine(engine, format)
        with assuming(self._assumptions):
            return render_figure(self._picture.figure, self._setter, self.caption or self.heading, format, engine)

    def _repr_svg_(self) -> str:
        # The ink is dark, and so may a notebook be.
        return self.render().replace("<svg ", '<svg style="background:#fff" ', 1)

    def __repr__(self) -> str:
        return f"<Figure: {self.caption or self.heading}>"


class _Figures(tuple[Figure, ...]):
    def _repr_html_(self) -> str:
        return "".join(f"<p>{n}: {escape(item.heading)}</p>{item._repr_svg_()}" for n, item in enumerate(self))


def _refuse_idle_engine(engine: str | None, format: str) -> None:
    if engine and format != "pdf":
        raise ProblemError(f"an engine sets a PDF, but the format here is {format}")


class Solution(Mapping[str, Any]):
    """A worked solution, and a mapping from each request to its answer. Get one from `solve`."""

    # Two solutions with the same answers may differ in their working, and one with no answers is still a solution.
    __eq__, __hash__ = object.__eq__, object.__hash__

    def __bool__(self) -> bool:
        return True

    def __init__(self, worked: Worked) -> None:
        self._worked = worked

    def __getitem__(self, request: str) -> Any:
        """The answer to a request, such as `Ry(B)`, as a SymPy expression."""
        if (key := self._key(request)) is None:
            raise KeyError(f"{request!r} was not asked for. The answers are {', '.join(self)}")
        return self._symbols.answer(self._worked.answers[key].value)

    def __contains__(self, request: object) -> bool:
        return self._key(request) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(self._worked.answers)

    def __len__(self) -> int:
        return len(self._worked.answers)

    def _key(self, request: object) -> str | None:
        return {"".join(key.split()): key for key in self}.get("".join(str(request).split()))

    @cached_property
    def _symbols(self) -> Symbols:
        unknowns = {known.name.key for step in self._worked.steps for known in step.results}
        return (self._worked.problem.part(Symbols) or Symbols()).with_unknowns(unknowns)

    def symbol(self, name: str) -> Any:
        """The SymPy symbol that the answers and equations use for a name, such as `L`, `E`, `x` or `B_y`."""
        return self._symbols.named(name)

    @cached_property
    def figures(self) -> Sequence[Figure]:
        """Those that the page prints, in order. The question's comes first."""
        found, heading = [], "Question"
        for step in (*self._worked.question, *self._worked.printed):
            if isinstance(step, Picture):
                found.append(Figure(step, self._worked, heading))
            elif isinstance(step, Paragraph) and step.heading:
                with assuming(step.known_to or self._worked.problem.assumptions):
                    heading = unicode_text(step.heading, Setter.of(self._worked.style))
        return _Figures(found)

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
        from stepsolve.render.latex import step_latex

        found, setter = [], Setter.of(self._worked.style)
        for step in self._worked.printed:
            with assuming(step.known_to or self._worked.problem.assumptions):
                data = step_data(step, setter)
                data.update(latex=step_latex(step, setter), symbols=self._symbols)
            found.append(Step(**{name: data[name] for name in Step.__dataclass_fields__ if name in data}))
        return tuple(found)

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

            with patient_collector():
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
        engine: str | None = None,
    ) -> None:
        """Write a file, in the format of its extension unless one is given: those of `render`, `pdf` or `docx`.

        `engine` sets a PDF: `pdflatex`, `xelatex`, `lualatex` or `typst`. Unless named, it is the first that is here.
        """
        format, folder = format or format_of(Path(path)), None if templates is None else Path(templates)
        _refuse_idle_engine(engine, format)
        if format == "pdf":
            write_whole(Path(path), self._pdf(engine, folder))
        elif format == "docx":
            from stepsolve.render.word.package import render_word

            write_whole(Path(path), render_word(self._worked, folder))
        else:
            write_whole(Path(path), self.render(format, reveal=reveal, fragment=fragment, templates=templates))

    def _pdf(self, engine: str | None, templates: Path | None) -> bytes:
        from stepsolve.render.pdf import chosen_engine, compile_pdf
        from stepsolve.render.typst import render_typst
        from stepsolve.typeset.latex import is_printable

        problem = self._worked.problem
        words = " ".join((problem.title, problem.statement, *problem.structure.joints))
        if (engine := chosen_engine(engine, templates, is_printable(words))) == "typst":
            return render_typst(self._worked, templates)
        return compile_pdf(self.render("latex", templates=templates), engine)

    def _repr_html_(self) -> str:
        return self.render("html", fragment=True)

    def __str__(self) -> str:
        return self.render("text")

    def __repr__(self) -> str:
        return f"<Solution of {self._worked.problem.title or 'a problem'}: {', '.join(self._worked.answers)}>"
