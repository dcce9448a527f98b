"""Work for a whole class, spread over an executor if there is one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import TypeVar

J = TypeVar("J")
R = TypeVar("R")
Progress = Callable[[str, int, int], None]
"""Told the stage, how many of its jobs are done, and how many there are."""


@dataclass(frozen=True)
class Pool:
    executor: Executor | None = None
    progress: Progress | None = None

    def map(self, stage: str, work: Callable[[J], R], jobs: Sequence[J]) -> list[R]:
        """The results in the order of the jobs. One job is not worth sending away."""
        results = self.executor.map(work, jobs) if self.executor and len(jobs) > 1 else map(work, jobs)
        done: list[R] = []
        for result in results:
            done.append(result)
            if self.progress:
                self.progress(stage, len(done), len(jobs))
        return done
