"""Write the worked solution of a problem file."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import stepsolve
from stepsolve.errors import ProblemError
from stepsolve.files import FORMATS, format_of
from stepsolve.model.methods import METHODS
from stepsolve.model.notation import DETAILS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the problem, in YAML or JSON; - reads standard input")
    add("-o", "--output", type=Path, metavar="OUT", help="write here, in the format of its extension")
    add("--format", type=_format, choices=sorted(set(FORMATS.values())), help="the default is text")
    add("--find", action="append", metavar="REQUEST", help="ask this in place of the file's requests; may be repeated")
    add("--method", metavar="METHOD", help=f"work every request that it suits by this method: {', '.join(METHODS)}")
    add("--let", action="append", default=[], type=_setting, metavar="NAME=VALUE", help="give a symbol a value")
    add("--style", type=Path, metavar="FILE", help="a course's house style")
    add("--detail", choices=DETAILS, help="a marker's key, a teacher's page (the default), or every derivation")
    add("--reveal", action="store_true", help="HTML: fold the steps, to be opened one at a time")
    add("--fragment", action="store_true", help=r"LaTeX or HTML: only the solution, for \input or pasting")
    add("--templates", type=Path, metavar="DIR", help="a folder of templates that replace the built-in ones")


def _format(name: str) -> str:
    return FORMATS.get(f".{name.lower()}", name.lower())


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write it as NAME=VALUE, such as L=6, not {text!r}")
    return name.strip(), value.strip()


def run(options: argparse.Namespace) -> int:
    output: Path | None = options.output
    format = options.format or (format_of(output) if output else "text")
    if options.reveal and format != "html":
        raise ProblemError("--reveal is for HTML. Add -o solution.html")
    if options.fragment and format not in ("latex", "html"):
        raise ProblemError("--fragment is for LaTeX or HTML. Add -o solution.tex")
    if format == "pdf" and not output:
        raise ProblemError("a PDF needs a file. Add -o solution.pdf")
    if output and output.exists() and Path(options.file).exists() and output.samefile(options.file):
        raise ProblemError(f"{output} is the problem file itself. Choose another name for the output")
    settings = {"find": options.find, "method": options.method, "let": dict(options.let), "style": options.style}
    solution = stepsolve.solve(stepsolve.load(options.file, detail=options.detail, **settings))
    layout = {"reveal": options.reveal, "fragment": options.fragment, "templates": options.templates}
    if output:
        solution.save(output, format, **layout)
    else:
        sys.stdout.write(solution.render(format, **layout))
    return 0
