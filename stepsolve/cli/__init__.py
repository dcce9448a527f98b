"""The `stepsolve` command: arguments, files and exit status."""

from __future__ import annotations

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence

from stepsolve import __version__
from stepsolve.cli import check, gallery, handout, new, schema, solve, variants, workbench
from stepsolve.errors import InternalError, ProblemError

_COMMANDS = (solve, workbench, new, check, variants, handout, gallery, schema)
_INVALID, _INTERNAL, _INTERRUPTED = 2, 70, 130
_FAULTS = (ArithmeticError, AssertionError, AttributeError, LookupError, RecursionError, TypeError, ValueError)


def _parsed(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="stepsolve", description="Worked solutions to structural analysis problems.")
    parser.add_argument("--version", action="version", version=f"stepsolve {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in _COMMANDS:
        name, summary = module.__name__.rpartition(".")[2], module.__doc__ or ""
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    if arguments and arguments[0] in commands.choices:
        # Only a command's own parser can take options between its files.
        return commands.choices[arguments[0]].parse_intermixed_args(arguments[1:])
    return parser.parse_args(arguments)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Solutions are full of Σ and ↑, which a legacy code page cannot hold.
            stream.reconfigure(encoding="utf-8", errors="replace")
    # Exact values are many, small and free of cycles, so the usual rate of collection only costs time.
    gc.set_threshold(1_000_000, 20, 100)
    options = _parsed(sys.argv[1:] if arguments is None else arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except ProblemError as error:
        print(f"stepsolve: {error}", file=sys.stderr)
        return _INVALID
    except (InternalError, *_FAULTS) as error:
        cause = error if isinstance(error, InternalError) else repr(error)
        print(f"stepsolve: internal error: {cause}. No solution is given. Please report this file", file=sys.stderr)
        return _INTERNAL
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return _INTERRUPTED
    finally:
        # SymPy leaves many objects, and sweeping them once more as the process ends would take a tenth of a second.
        if arguments is None:
            gc.freeze()
    return status
