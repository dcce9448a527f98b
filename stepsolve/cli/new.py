"""Write a commented starter file."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from stepsolve.errors import ProblemError
from stepsolve.files import TEMPLATES, write_whole

_STARTERS = TEMPLATES / "starters"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = sorted(path.stem for path in _STARTERS.glob("*.yaml"))
    parser.add_argument("kind", type=str.lower, choices=kinds, metavar="KIND", help=f"one of {', '.join(kinds)}")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="the default is KIND.yaml; - prints it")


def run(options: argparse.Namespace) -> int:
    text = (_STARTERS / f"{options.kind}.yaml").read_text(encoding="utf-8")
    output: Path = options.output or Path(f"{options.kind}.yaml")
    if str(output) == "-":
        sys.stdout.write(text)
        return 0
    if output.exists() and output.stat().st_size:
        raise ProblemError(f"{output} already exists. Choose another name with -o")
    write_whole(output, text)
    print(
        f"Wrote {output}. Edit it, then run: stepsolve solve {output} -o {output.with_suffix('.html')}", file=sys.stderr
    )
    return 0
