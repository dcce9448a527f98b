"""Write the worked solution of a problem file."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import stepsolve
from stepsolve.errors import ProblemError
from stepsolve.files import ENGINES, FIGURE_FORMATS, FORMATS, format_of
from stepsolve.model.methods import METHODS
from stepsolve.model.notation import DETAILS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the problem, in YAML or JSON; - reads standard input")
    add("-o", "--output", type=Path, metavar="OUT", help="write here, in the format of its extension")
    add("--format", type=_format, choices=sorted(set(FORMATS.values())), help="the default is text")
    add("--engine", choices=ENGINES, help="what sets a PDF; the default is the first of these that is installed")
    add(
        "--figures",
        type=Path,
        metavar="NAME",
        help="write each figure too: fig.svg, .tex, .pdf or .png gives fig-1, ...",
    )
    add("--find", action="append", metavar="REQUEST", help="ask this in place of the file's requests; may be repeated")
    add("--method", metavar="METHOD", help=f"work every request that it suits by this method: {', '.join(METHODS)}")
    add("--let", action="append", default=[], type=_setting, metavar="NAME=VALUE", help="give a symbol a value")
    add("--style", type=Path, metavar="FILE", help="a course's house style")
    add("--detail", choices=DETAILS, help="a marker's key, a teacher's page (the default), or every derivation")
    add("--reveal", action="store_true", help="HTML: fold the steps, to be opened one at a time")
    add("--fragment", action="store_true", help=r"LaTeX or HTML: only the solution, for \input or pasting")
    add("--templates", type=Path, metavar="DIR", help="a folder of templates that replace the built-in ones")


def _format(name: str) -> str:
    return "docx" if name.lower() == "word" else FORMATS.get(f".{name.lower()}", name.lower())


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write it as NAME=VALUE, such as L=6, not {text!r}")
    return name.strip(), value.strip()


def _figure_name(given: Path, problem: str) -> Path:
    """A folder takes SVG files that are named after the problem."""
    is_folder = given.is_dir() or not given.suffix
    return given / f"{'figure' if problem == '-' else Path(problem).stem}.svg" if is_folder else given


def _write_figures(solution: stepsolve.Solution, name: Path, engine: str | None) -> None:
    for number, figure in enumerate(solution.figures, 1):
        figure.save(path := name.with_stem(f"{name.stem}-{number}"), engine=engine)
        print(f"Wrote {path}: {figure.caption or figure.heading}", file=sys.stderr)
    if not solution.figures:
        print("This solution has no figures", file=sys.stderr)


def run(options: argparse.Namespace) -> int:
    output: Path | None = options.output
    format = options.format or (format_of(output) if output else "text")
    if options.reveal and format != "html":
        raise ProblemError("--reveal is for HTML. Add -o solution.html")
    if options.fragment and format not in ("latex", "html"):
        raise ProblemError("--fragment is for LaTeX or HTML. Add -o solution.tex")
    if format in ("pdf", "docx") and not output:
        raise ProblemError(f"a {'PDF' if format == 'pdf' else 'Word document'} needs a file. Add -o solution.{format}")
    figures = _figure_name(options.figures, options.file) if options.figures else None
    drawn_as = format_of(figures, FIGURE_FORMATS) if figures else None
    if options.engine and "pdf" not in (format, drawn_as):
        raise ProblemError("--engine is for a PDF. Add -o solution.pdf")
    if output and output.exists() and Path(options.file).exists() and output.samefile(options.file):
        raise ProblemError(f"{output} is the problem file itself. Choose another name for the output")
    settings = {"find": options.find, "method": options.method, "let": dict(options.let), "style": options.style}
    solution = stepsolve.solve(stepsolve.load(options.file, detail=options.detail, **settings))
    layout = {"reveal": options.reveal, "fragment": options.fragment, "templates": options.templates}
    if output:
        solution.save(output, format, engine=options.engine if format == "pdf" else None, **layout)
    elif options.format or not figures:
        sys.stdout.write(solution.render(format, **layout))
    if figures:
        _write_figures(solution, figures, options.engine if drawn_as == "pdf" else None)
    return 0
