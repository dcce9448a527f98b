"""What the instructors' commands share: their options, the cores, and the progress bar."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from stepsolve.errors import ProblemError

_MOST_JOBS, _LONG_STAGE = 60, 100


def add_class_arguments(parser: argparse.ArgumentParser, roster: str) -> None:
    add = parser.add_argument
    add("--roster", type=Path, metavar="SHEET", help=roster)
    add("--seed", metavar="SEED", help="any text, in place of the seed in the file")
    add("--style", type=Path, metavar="FILE", help="a course's house style")
    add("--id-column", metavar="HEADING", help="the column of students' IDs, if it is not found by itself")
    add("--encoding", metavar="NAME", help="of a CSV file that is neither Unicode nor Windows-1252")
    add("--record", type=Path, metavar="FILE", help="the record of what was issued; the default is NAME.issued.json")
    add("--no-record", action="store_true", help="neither read nor write a record, as for a trial")
    add("-j", "--jobs", type=int, metavar="N", help="processes to use; the default is one for each core")


def add_issuing_arguments(parser: argparse.ArgumentParser, roster: str) -> None:
    add_class_arguments(parser, roster)
    parser.add_argument("--reissue", action="store_true", help="draw afresh from the files as they now stand")


def notify(sentence: str) -> None:
    # A heading or a name must not be able to send commands to the terminal.
    print("".join(c if c.isprintable() or c == "\n" else " " for c in sentence), file=sys.stderr)


@contextmanager
def class_settings(options: argparse.Namespace) -> Iterator[dict[str, Any]]:
    """The keyword arguments that those options stand for."""
    from concurrent.futures import ProcessPoolExecutor

    if options.jobs is not None and options.jobs < 1:
        raise ProblemError("--jobs must be at least 1")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    jobs = min(options.jobs or cores, _MOST_JOBS)
    settings = {name: getattr(options, name) for name in ("roster", "seed", "style", "id_column", "encoding")}
    settings |= {"record": not options.no_record and (options.record or True), "notify": notify}
    with ExitStack() as stack:
        executor = ProcessPoolExecutor(jobs) if jobs > 1 else None
        if executor:
            # After a failure or Ctrl-C, the jobs that are still waiting are not worth doing.
            stack.callback(executor.shutdown, cancel_futures=True)
        yield settings | {"executor": executor, "progress": _Bar(stack) if sys.stderr.isatty() else _log}


def _log(stage: str, done: int, total: int) -> None:
    """Where there is no terminal for a bar, a long stage says when each quarter is done."""
    if total >= _LONG_STAGE and 4 * done // total > 4 * (done - 1) // total:
        notify(f"{stage}: {done} of {total}")


class _Bar:
    def __init__(self, stack: ExitStack) -> None:
        self._stack = stack

    def __call__(self, stage: str, done: int, total: int) -> None:
        from tqdm import tqdm

        if done == 1:
            self._bar = self._stack.enter_context(tqdm(desc=stage, total=total, leave=False, disable=total == 1))
        self._bar.update()
        if done == total:
            self._bar.close()


def protect(outputs: Iterable[Path | None], inputs: Iterable[str | Path | None]) -> None:
    """Refuse to write over what is being read."""
    sources = [Path(source) for source in inputs if source and Path(source).exists()]
    for output in outputs:
        if output and output.exists() and any(map(output.samefile, sources)):
            raise ProblemError(f"{output} is one of the files being read. Choose another name for the output")
