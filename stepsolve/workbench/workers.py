"""Processes that do the server's work, so that a job which is too slow or no longer wanted can simply be ended."""

from __future__ import annotations

import json
import multiprocessing
import signal
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection

_READY, _MOST = 2, 6


def _work(pipe: Connection, scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = scratch
    from stepsolve.workbench import service

    service.warm_up()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(service.answer(pipe.recv()))


class _Worker:
    def __init__(self) -> None:
        # Forking a server that has threads is not safe, and Windows cannot.
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self._scratch = tempfile.TemporaryDirectory(prefix="stepsolve-", ignore_cleanup_errors=True)
        self._process = context.Process(target=_work, args=(theirs, self._scratch.name), daemon=True)
        self._process.start()
        theirs.close()

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()
        self._scratch.cleanup()


class Workers:
    def __init__(self) -> None:
        self._lock, self._places = threading.Lock(), threading.Semaphore(_MOST)
        self._idle = [_Worker() for _ in range(_READY)]
        self._all = set(self._idle)

    def answer(self, request: str, seconds: float, is_wanted: Callable[[], bool]) -> str:
        deadline = time.monotonic() + seconds
        if not self._places.acquire(timeout=seconds):
            return _refusal("the workbench is busy with other requests")
        try:
            return self._answer(request, lambda: time.monotonic() < deadline and is_wanted(), seconds)
        finally:
            self._places.release()

    def _answer(self, request: str, goes_on: Callable[[], bool], seconds: float) -> str:
        with self._lock:
            worker = self._idle.pop() if self._idle else _Worker()
            self._all.add(worker)
        cause = f"this takes longer than the limit of {seconds:g} s. Make it smaller, or use the `stepsolve` command"
        try:
            worker.pipe.send(request)
            while goes_on():
                if worker.pipe.poll(0.05):
                    reply: str = worker.pipe.recv()
                    with self._lock:
                        self._idle.append(worker)
                    return reply
        except (EOFError, OSError):
            cause = "the process that was working on this has stopped"
        with self._lock:
            if worker in self._all:
                worker.end()
                self._idle.insert(0, _Worker())
                self._all = self._all - {worker} | {self._idle[0]}
        return _refusal(cause)

    def close(self) -> None:
        with self._lock:
            while self._all:
                self._all.pop().end()


def _refusal(cause: str) -> str:
    return json.dumps({"error": {"cause": cause, "line": None}})
