"""Mark answers, one student's or a whole class's, and say why the wrong ones are wrong."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import stepsolve
from stepsolve.cli.classwork import add_class_arguments, class_settings, protect
from stepsolve.errors import ProblemError
from stepsolve.files import write_whole

_SHEETS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("problem", metavar="PROBLEM", help="the problem file")
    add("answers", nargs="?", metavar="ANSWERS", help="YAML, or a class's CSV or xlsx; else the file's own `answers`")
    add("--format", type=str.lower, choices=("text", "json"), help="the default is text")
    add("--tolerance", metavar="PERCENT", help="as in 2%%; the default is the file's, or 1%%")
    add("--student", metavar="ID", help="mark against this student's variant")
    add("--variant", type=int, metavar="N", help="mark against this numbered variant")
    add("-o", "--output", type=Path, metavar="OUT", help="write here; for a class, .csv or .xlsx gives a marks sheet")
    add("--feedback", type=Path, metavar="DIR", help="for a class: write a file of feedback for each student")
    add_class_arguments(parser, "for a class: report IDs that are not on it, and students with no row")


def run(options: argparse.Namespace) -> int:
    output: Path | None = options.output
    protect([output], [options.problem, options.answers, options.roster, options.style])
    format = options.format or ("json" if output and output.suffix.lower() == ".json" else "text")
    if options.answers and (Path(options.answers).suffix.lower() in _SHEETS or options.id_column or options.roster):
        return _run_class(options, format)
    if options.feedback or options.roster or _is_sheet(output):
        raise ProblemError("a marks sheet, --feedback and --roster are for a class. Give ANSWERS as a .csv or .xlsx")
    names = ("student", "variant", "seed", "tolerance", "style")
    marking = stepsolve.check(options.problem, options.answers, **{name: getattr(options, name) for name in names})
    _write(marking.render(format), output)
    return 0 if marking.is_correct else 1


def _run_class(options: argparse.Namespace, format: str) -> int:
    from stepsolve.course import reports
    from stepsolve.course.exercise import Exercise
    from stepsolve.course.marking.results import as_json, marking_data
    from stepsolve.course.sheets.writing import require_sheet, write_sheet

    if options.student is not None or options.variant is not None:
        raise ProblemError("a sheet says whose each row is. Leave out --student and --variant")
    if is_sheet := _is_sheet(options.output):
        require_sheet(options.output)
    with class_settings(options) as settings:
        del settings["record"], settings["notify"]
        markings = stepsolve.check_class(options.problem, options.answers, tolerance=options.tolerance, **settings)
    if is_sheet:
        notation = Exercise.read(options.problem, options.style).problem().notation
        write_sheet(options.output, reports.marks_rows(markings), notation.decimal_comma)
    if options.feedback:
        reports.write_feedback(options.feedback, markings)
    text = as_json({"students": list(map(marking_data, markings))}) if format == "json" else reports.summary(markings)
    _write(text, None if is_sheet else options.output)
    return 0 if all(marking.is_correct for marking in markings) else 1


def _is_sheet(path: Path | None) -> bool:
    return path is not None and path.suffix.lower() in _SHEETS


def _write(text: str, output: Path | None) -> None:
    if output:
        write_whole(output, text)
    else:
        sys.stdout.write(text)
