"""Write the JSON Schema of the problem file, for completion in an editor."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from stepsolve.files import TEMPLATES, write_whole


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="without it, the schema is printed")


def run(options: argparse.Namespace) -> int:
    text = (TEMPLATES / "problem.schema.json").read_text(encoding="utf-8")
    if options.output:
        write_whole(options.output, text)
    else:
        sys.stdout.write(text)
    return 0
