"""Spread work over the cores, and hand the results back in order as they are ready."""

import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Sequence
from typing import TypeVar

from gittoads.errors import GittoadsError

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
CHUNKS_AHEAD = 8  # for each worker; bounds the memory when a pager is not reading


def _run_chunk(work: Callable[[_Task], _Result], chunk: Sequence[_Task]) -> list[_Result]:
    return [work(task) for task in chunk]


def _start_worker() -> None:
    """Ctrl-C is the parent's to handle. If the parent is killed, the worker ends too."""
    import multiprocessing
    import threading
    from multiprocessing.connection import wait

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()

    def follow_parent() -> None:
        if parent:
            wait([parent.sentinel])
            os._exit(0)

    threading.Thread(target=follow_parent, daemon=True).start()


def in_order(
    work: Callable[[_Task], _Result], tasks: Sequence[_Task], jobs: int, chunk_size: int = 1
) -> Generator[_Result, None, None]:
    chunks = deque(tasks[start : start + chunk_size] for start in range(0, len(tasks), chunk_size))
    jobs = min(jobs, len(chunks))
    if jobs < 2:
        yield from map(work, tasks)
        return
    import multiprocessing
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPoolExecutor(jobs, context, _start_worker)
    running: deque[Future[list[_Result]]] = deque()
    try:
        while chunks or running:
            while chunks and len(running) < jobs * CHUNKS_AHEAD:
                running.append(pool.submit(_run_chunk, work, chunks.popleft()))
            yield from running.popleft().result()
    except BrokenProcessPool:
        raise GittoadsError(
            "a worker process died, perhaps for lack of memory; try --jobs 1"
        ) from None
    finally:
        for child in multiprocessing.active_children():
            child.kill()
        pool.shutdown(wait=False)
