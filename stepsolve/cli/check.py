"""Mark answers, one student's or a whole class's, and say why the wrong ones are wrong."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import stepsolve
from stepsolve.cli.classwork import add_class_arguments, class_settings, notify, protect
from stepsolve.errors import ProblemError
from stepsolve.files import write_whole

_SHEETS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
_FOR_A_CLASS = ("feedback", "roster", "report", "canvas", "moodle", "review", "repeats", "column")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("problem", metavar="PROBLEM", help="a problem file, or an assignment")
    add("answers", nargs="?", metavar="ANSWERS", help="YAML, or a class's CSV or xlsx; else the file's own `answers`")
    add("--format", type=str.lower, choices=("text", "json"), help="the default is text")
    add("--tolerance", metavar="PERCENT", help="as in 2%%; the default is the file's, or 1%%")
    add("--student", metavar="ID", help="mark against this student's variant")
    add("--variant", type=int, metavar="N", help="mark against this numbered variant")
    add("-o", "--output", type=Path, metavar="OUT", help="write here; for a class, .csv or .xlsx gives a marks sheet")
    add("--feedback", type=Path, metavar="DIR", help="for a class: write a page of feedback for each student")
    add("--report", type=Path, metavar="HTML", help="for a class: write a page on how each part went")
    for system in ("Canvas", "Moodle"):
        add(
            f"--{system.lower()}", type=Path, metavar="CSV", help=f"write the totals for {system}'s gradebook to import"
        )
    add("--review", type=Path, metavar="SHEET", help="your decisions on answers; the default is NAME.review.csv")
    add("--repeats", choices=("last", "first", "best"), help="which of a student's rows counts; the default is last")
    add("--column", action="append", metavar="HEADING=PART", help="the answer that a column holds, or `ignore`")
    add("--templates", type=Path, metavar="DIR", help="a folder of templates that replace the built-in ones")
    add_class_arguments(parser, "for a class: join emails to IDs, and report unknown IDs and students with no row")


def run(options: argparse.Namespace) -> int:
    output: Path | None = options.output
    format = options.format or ("json" if output and output.suffix.lower() == ".json" else "text")
    _protect(options)
    if options.answers and (Path(options.answers).suffix.lower() in _SHEETS or options.id_column or options.roster):
        return _run_class(options, format)
    if named := next(
        (f"--{name}" for name in _FOR_A_CLASS if getattr(options, name)), "a marks sheet" * _is_sheet(output)
    ):
        raise ProblemError(f"{named} is for a class. Give ANSWERS as a .csv or .xlsx")
    settings = {name: getattr(options, name) for name in ("student", "variant", "seed", "tolerance", "style")}
    record = not options.no_record and options.record
    marking = stepsolve.check(options.problem, options.answers, record=record, notify=notify, **settings)
    _write(marking.render(format), output)
    return 0 if marking.is_correct else 1


def _protect(options: argparse.Namespace, *others: Path | None) -> None:
    outputs = [path for path in (options.output, options.report, options.canvas, options.moodle) if path]
    if len({path.resolve() for path in outputs}) < len(outputs):
        raise ProblemError("two outputs have the same name. Give each a file of its own")
    protect(outputs, [options.problem, options.answers, options.roster, options.style, options.record, *others])
    protect([options.review], [options.problem, options.answers, options.roster])


def _run_class(options: argparse.Namespace, format: str) -> int:
    from stepsolve.course import reports
    from stepsolve.course.feedback import report_page, write_feedback
    from stepsolve.course.gradebooks import write_gradebook
    from stepsolve.course.marking.classes import Settings, Sitting
    from stepsolve.course.marking.results import as_json, marking_data
    from stepsolve.course.sheets.writing import require_sheet, write_sheet

    output, gradebooks = options.output, {"Canvas": options.canvas, "Moodle": options.moodle}
    is_sheet, is_page = _is_sheet(output), bool(output and output.suffix.lower() in (".html", ".htm"))
    if options.student is not None or options.variant is not None:
        raise ProblemError("a sheet says whose each row is. Leave out --student and --variant")
    for sheet in filter(None, (output if is_sheet else None, options.review)):
        require_sheet(sheet)
    if any(path and path.suffix.lower() != ".csv" for path in gradebooks.values()):
        raise ProblemError("a gradebook imports CSV. End its name in .csv")
    if options.report and options.report.suffix.lower() not in (".html", ".htm"):
        raise ProblemError("the class report is a web page. End its name in .html")
    if not all("=" in pair for pair in options.column or ()):
        raise ProblemError('--column takes a heading and its answer, as in --column "Left reaction=Ry(A)"')
    columns = {pair.rpartition("=")[0]: pair.rpartition("=")[2].strip() for pair in options.column or ()}
    with class_settings(options) as shared:
        settings = Settings(
            tolerance=options.tolerance, review=options.review, repeats=options.repeats, columns=columns, **shared
        )
        sitting = Sitting(options.problem, Path(options.answers), settings)
        borrowed = sitting.roster if isinstance(sitting.roster, Path) else None
        _protect(options, sitting.review.path, borrowed, *sitting.assignment.files)
        if any(gradebooks.values()) and not sitting.has_roster:
            raise ProblemError("a gradebook refuses IDs that it does not know. Give the --roster, to keep those out")
        marked = sitting.mark(wants_pages=bool(options.feedback), adds_to_review=True)
    markings = [entry.marking for entry in marked.entries]
    if is_sheet:
        write_sheet(output, reports.marks_rows(marked), marked.papers[0].key.worked.problem.notation.decimal_comma)
    if options.feedback:
        write_feedback(options.feedback, marked, options.templates)
    for page in filter(None, (options.report, output if is_page else None)):
        write_whole(page, report_page(marked, options.templates))
    for system, path in gradebooks.items():
        if path:
            write_gradebook(system, path, marked, options.encoding, notify)
    text = as_json({"students": list(map(marking_data, markings))}) if format == "json" else reports.summary(markings)
    _write(text, None if is_sheet or is_page else output)
    return 0 if all(marking.is_correct for marking in markings) else 1


def _is_sheet(path: Path | None) -> bool:
    return path is not None and path.suffix.lower() in _SHEETS


def _write(text: str, output: Path | None) -> None:
    if output:
        write_whole(output, text)
    else:
        sys.stdout.write(text)
