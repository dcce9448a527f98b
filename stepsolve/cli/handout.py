"""Set problems in one document, with or without their answers, or as a Moodle or Canvas quiz."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import stepsolve
from stepsolve.cli.classwork import add_issuing_arguments, class_settings, protect
from stepsolve.files import ENGINES

_OUTPUT = ".pdf, .docx, .tex or .html; .xml for Moodle; .zip for Canvas. {student} in the name gives a file each"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("problems", nargs="+", metavar="PROBLEM", help="an assignment, or problem files in the order to be set")
    add("-o", "--output", required=True, metavar="OUT", help=_OUTPUT)
    add("--show", default="questions", choices=("questions", "answers", "solutions"), help="the default is questions")
    for name in ("course", "title", "date"):
        add(f"--{name}", default="", metavar="TEXT", help=f"the {name}, for the head of the first page")
    add("--space", default="0", metavar="LENGTH", help="room to work after each question, such as 7cm, or page")
    add("--templates", type=Path, metavar="DIR", help="a folder of templates that replace the built-in ones")
    add("--engine", choices=ENGINES, help="what sets a PDF; the default is the first of these that is installed")
    add("--count", type=int, metavar="N", help="a copy for each of this many numbered variants")
    add_issuing_arguments(parser, "a CSV or xlsx list of students, who get one copy each")


def run(options: argparse.Namespace) -> int:
    protect([Path(options.output)], [*options.problems, options.roster, options.style])
    layout = {
        name: getattr(options, name)
        for name in ("show", "course", "title", "date", "space", "templates", "count", "engine")
    }
    with class_settings(options) as settings:
        written = stepsolve.handout(options.problems, options.output, reissue=options.reissue, **layout, **settings)
    if len(written) > 1:
        print(f"Wrote {len(written)} files, from {written[0]} to {written[-1]}", file=sys.stderr)
    return 0
