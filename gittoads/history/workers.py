"""Spread work over the cores, and hand the results back in order as they are ready.

The workers are plain subprocesses. `multiprocessing` would either fork, which is unsafe beside a
notebook's threads, or run the caller's script again; and its pools can hang if a worker dies.
"""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain, islice
from queue import SimpleQueue
from threading import Thread
from typing import Self, TypeVar

from gittoads.errors import GittoadsError
from gittoads.runtime import tune_process

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
_Order = tuple[bytes, SimpleQueue[object]]  # a pickled function and its tasks; where to answer

CHUNKS_AHEAD = 16  # for each worker: more ride out a slow chunk, fewer hold fewer results
KEPT_FUNCTIONS = 2  # a history's, and that of a large commit within it
# Python's own pools stop near here, since Windows waits on at most 63 handles in one call.
MAX_WINDOWS_WORKERS = 60
_WORKER = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); "  # the parent handles it
    f"sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
)


def serve() -> None:
    """A worker's life: answer chunks of tasks until the pipe closes."""
    tune_process()
    orders, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a library's stray print must not reach the pipe
    function = lru_cache(KEPT_FUNCTIONS)(pickle.loads)
    with suppress(EOFError, OSError):
        while True:
            work, chunk = pickle.load(orders)
            try:
                answer = pickle.dumps(list(map(function(work), chunk)))
            except Exception as error:
                answer = pickle.dumps(error)
            answers.write(answer)
            answers.flush()


def _start() -> "subprocess.Popen[bytes]":
    """The worker imports what this process does, but nothing from the current folder."""
    path = [folder for folder in sys.path if folder]
    home = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _WORKER, *[home] * (home not in path), *path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )


def _relay(worker: "subprocess.Popen[bytes]", orders: SimpleQueue[_Order | None]) -> None:
    """Keep one worker busy. Every order gets an answer, whatever becomes of the worker."""
    assert worker.stdin and worker.stdout
    with suppress(OSError), worker.stdin, worker.stdout:
        for chunk, answer in iter(orders.get, None):
            try:
                worker.stdin.write(chunk)
                worker.stdin.flush()
                answer.put(pickle.load(worker.stdout))
            except Exception:
                cause = "a worker process died, perhaps for lack of memory; try --jobs 1"
                answer.put(GittoadsError(cause))


class Workers:
    """They start when there are two chunks of work, and serve until the `with` block ends."""

    def __init__(self, jobs: int) -> None:
        self._jobs = min(jobs, MAX_WINDOWS_WORKERS) if sys.platform == "win32" else jobs
        self._orders: SimpleQueue[_Order | None] = SimpleQueue()
        self._processes: list[subprocess.Popen[bytes]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            self._orders.put(None)
            process.kill()
            process.wait()

    def map(
        self,
        work: Callable[[_Task], _Result],
        tasks: Iterable[_Task],
        chunk_size: int = 1,
        ahead: int = CHUNKS_AHEAD,
    ) -> Iterator[_Result]:
        """Each worker gets a copy of `work`, and keeps it from one task to the next."""
        remaining = iter(tasks)
        chunks: Iterator[list[_Task]] = iter(lambda: list(islice(remaining, chunk_size)), [])
        first = list(islice(chunks, self._jobs))
        chunks = chain(first, chunks)
        if len(first) < 2:
            yield from map(work, chain.from_iterable(chunks))
            return
        while len(self._processes) < len(first):
            self._processes.append(_start())
            Thread(target=_relay, args=(self._processes[-1], self._orders), daemon=True).start()
        answers: deque[SimpleQueue[object]] = deque()
        function = pickle.dumps(work)

        def order(count: int) -> None:
            for chunk in islice(chunks, count):
                answers.append(SimpleQueue())
                self._orders.put((pickle.dumps((function, chunk)), answers[-1]))

        order(len(first) * ahead)
        while answers:
            results = answers.popleft().get()
            if isinstance(results, Exception):
                raise results
            assert isinstance(results, list)
            order(1)
            yield from results
