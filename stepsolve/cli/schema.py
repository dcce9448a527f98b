"""Write the JSON Schema of the problem file, for completion in an editor."""

from __future__ import annotations

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from stepsolve.files import TEMPLATES, write_whole
from stepsolve.model.methods import METHODS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="without it, the schema is printed")


def schema() -> dict[str, Any]:
    """The template, with the names of the methods put in."""
    found: dict[str, Any] = json.loads((TEMPLATES / "problem.schema.json").read_text(encoding="utf-8"))
    found["properties"]["method"]["anyOf"][0]["enum"] = list(METHODS)
    return found


def run(options: argparse.Namespace) -> int:
    text = json.dumps(schema(), indent=2, ensure_ascii=False) + "\n"
    if options.output:
        write_whole(options.output, text)
    else:
        sys.stdout.write(text)
    return 0
