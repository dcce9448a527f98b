"""Solve every problem in a folder, and write the pages with an index to browse."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from stepsolve.errors import ProblemError
from stepsolve.files import write_whole

_SUFFIXES = (".yaml", ".yml")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="problem files, with a sub-folder for each topic")
    parser.add_argument("-o", "--output", type=Path, default=Path("gallery"), metavar="DIR", help="default: gallery")
    parser.add_argument("--style", type=Path, metavar="FILE", help="a course's house style")


def run(options: argparse.Namespace) -> int:
    from stepsolve.api import load
    from stepsolve.methods.solving import solve
    from stepsolve.render.gallery import Card, card_of, render_gallery
    from stepsolve.render.html import render_html

    folder: Path = options.folder
    paths = sorted(path for path in folder.rglob("*") if path.suffix.lower() in _SUFFIXES)
    if not paths:
        raise ProblemError(f"there are no .yaml files in {folder}")
    topics: dict[str, list[Card]] = {}
    failed = False
    for path in paths:
        try:
            worked = solve(load(path, style=options.style))
        except ProblemError as error:
            # One bad file does not cost the others their pages.
            print(f"stepsolve: {error}", file=sys.stderr)
            failed = True
            continue
        inside = path.relative_to(folder)
        page = Path("pages", inside).with_suffix(".html" if path.suffix == ".yaml" else f"{path.suffix}.html")
        write_whole(options.output / page, render_html(worked))
        topic = " / ".join(inside.parts[:-1]).replace("-", " ").capitalize() or "Problems"
        topics.setdefault(topic, []).append(card_of(worked, path.stem, page.as_posix()))
    write_whole(options.output / "index.html", render_gallery(topics))
    print(f"Wrote {options.output / 'index.html'}", file=sys.stderr)
    return 2 if failed else 0
