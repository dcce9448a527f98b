"""Draw and vet a version of a problem for each student, and list their numbers and answers."""

from __future__ import annotations

import argparse
import sys
from dataclasses import asdict
from pathlib import Path

from stepsolve.cli.classwork import add_issuing_arguments, class_settings, protect
from stepsolve.errors import ProblemError
from stepsolve.files import write_whole


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("problem", metavar="PROBLEM", help="an assignment, or a problem file with a `variants` key")
    add("--count", type=int, metavar="N", help="this many numbered variants")
    add("-o", "--output", type=Path, metavar="OUT", help="a .csv, .xlsx or .json file; the default prints CSV")
    add("--format", type=str.lower, choices=("csv", "json"), help="what to print")
    add("--answer-sheet", type=Path, metavar="SHEET", help="also write an empty .csv or .xlsx for students' answers")
    add_issuing_arguments(parser, "a CSV or xlsx list of students, who get one variant each")


def run(options: argparse.Namespace) -> int:
    from stepsolve.course.assignment import read_assignment
    from stepsolve.course.marking.results import as_json
    from stepsolve.course.pool import Pool
    from stepsolve.course.reports import variant_rows
    from stepsolve.course.sheets.writing import as_csv, require_sheet, write_sheet
    from stepsolve.course.varying.issuing import Issuer, students_of

    output, blank = options.output, options.answer_sheet
    is_json = options.format == "json" or (output is not None and output.suffix.lower() == ".json")
    for sheet in filter(None, (blank, None if is_json else output)):
        require_sheet(sheet)
    assignment, count = read_assignment(options.problem, options.style), options.count
    roster = assignment.roster if count is None and options.roster is None else options.roster
    protect([output, blank], [*assignment.files, options.roster, options.style, options.record])
    if blank and blank.exists():
        raise ProblemError(f"{blank} already exists, and may hold students' answers. Remove it, or choose another name")
    with class_settings(options) as settings:
        students = students_of(count, roster, options.id_column, options.encoding, settings["notify"])
        issuer = Issuer(
            assignment, count is not None, options.seed, settings["record"], options.reissue, settings["notify"]
        )
        dealt = issuer.deal(students, Pool(settings["executor"], settings["progress"]))
    issuer.save()
    comma = issuer.assignment.problems[0].problem().notation.decimal_comma
    if blank:
        write_sheet(blank, variant_rows(issuer, dealt, blank=True), comma)
    if output and not is_json:
        write_sheet(output, variant_rows(issuer, dealt), comma)
        return 0
    listed = [
        {"student": v.student, "name": v.name, "let": v.let, "answers": {k: asdict(a) for k, a in v.answers.items()}}
        | ({} if assignment.is_lone else {"problem": v.problem})
        for own in dealt
        for v in own
    ]
    text = as_json({"variants": listed}) if is_json else as_csv(variant_rows(issuer, dealt), comma)
    if output:
        write_whole(output, text)
    else:
        sys.stdout.write(text)
    return 0
