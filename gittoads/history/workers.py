"""Spread work over the cores, and hand the results back in order as they are ready.

The workers are plain subprocesses. `multiprocessing` would either fork, which is unsafe beside a
notebook's threads, or run the caller's script again; and its pools can hang if a worker dies.
"""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from queue import SimpleQueue
from threading import Thread
from typing import TypeVar

from gittoads.errors import GittoadsError
from gittoads.runtime import tune_process

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
_Order = tuple[bytes, SimpleQueue[object]]  # a pickled chunk of tasks, and where its answer goes

CHUNKS_AHEAD = 16  # for each worker: more ride out a slow chunk, fewer hold fewer results
# Python's own pools stop near here, since Windows waits on at most 63 handles in one call.
MAX_WINDOWS_WORKERS = 60
_WORKER = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); "  # the parent handles it
    f"sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
)


def serve() -> None:
    """A worker's life: read the function, then answer chunks of tasks until the pipe closes."""
    tune_process()
    orders, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a library's stray print must not reach the pipe
    with suppress(EOFError, OSError):
        work = pickle.load(orders)
        while True:
            chunk = pickle.load(orders)
            try:
                answer = pickle.dumps([work(task) for task in chunk])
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


def _relay(
    worker: "subprocess.Popen[bytes]", work: bytes, orders: SimpleQueue[_Order | None]
) -> None:
    """Keep one worker busy. Every order gets an answer, whatever becomes of the worker."""
    assert worker.stdin and worker.stdout
    with suppress(OSError), worker.stdin, worker.stdout:
        for chunk, answer in iter(orders.get, None):
            try:
                worker.stdin.write(work + chunk)
                worker.stdin.flush()
                answer.put(pickle.load(worker.stdout))
            except Exception:
                cause = "a worker process died, perhaps for lack of memory; try --jobs 1"
                answer.put(GittoadsError(cause))
            work = b""


def in_order(
    work: Callable[[_Task], _Result], tasks: Iterable[_Task], jobs: int, chunk_size: int = 1
) -> Generator[_Result, None, None]:
    """`work` is pickled once for each worker, which keeps it from one task to the next."""
    if sys.platform == "win32":
        jobs = min(jobs, MAX_WINDOWS_WORKERS)
    remaining = iter(tasks)
    chunks: Iterator[list[_Task]] = iter(lambda: list(islice(remaining, chunk_size)), [])
    first = list(islice(chunks, jobs))
    chunks = chain(first, chunks)
    if len(first) < 2:
        yield from map(work, chain.from_iterable(chunks))
        return
    orders: SimpleQueue[_Order | None] = SimpleQueue()
    answers: deque[SimpleQueue[object]] = deque()

    def order(count: int) -> None:
        for chunk in islice(chunks, count):
            answers.append(SimpleQueue())
            orders.put((pickle.dumps(chunk), answers[-1]))

    workers = []
    try:
        for _ in first:
            workers.append(_start())
            Thread(
                target=_relay, args=(workers[-1], pickle.dumps(work), orders), daemon=True
            ).start()
        order(len(workers) * CHUNKS_AHEAD)
        while answers:
            results = answers.popleft().get()
            if isinstance(results, Exception):
                raise results
            assert isinstance(results, list)
            order(1)
            yield from results
    finally:
        for worker in workers:
            orders.put(None)
            worker.kill()
            worker.wait()
