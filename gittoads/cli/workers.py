"""Spread work over the cores, and hand the results back in order as they are ready.

The standard pools share one pipe among their workers, so they can hang when a worker is killed,
by Ctrl-C or for lack of memory. Here each worker has its own.
"""

import signal
import sys
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeVar

from gittoads.errors import GittoadsError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
CHUNKS_IN_HAND = 2
CHUNKS_AHEAD = 16  # for each worker; bounds the results held while one chunk is slow


def _serve(
    pipe: "Connection",
    parents_end: "Connection",
    work: Callable[[_Task], _Result],
    chunks: Sequence[Sequence[_Task]],
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    parents_end.close()  # so that the pipe breaks, and this process ends, if the parent is killed
    with suppress(EOFError, OSError):
        while True:
            number = pipe.recv()
            try:
                pipe.send((number, [work(task) for task in chunks[number]]))
            except Exception as error:
                pipe.send((number, error))


def in_order(
    work: Callable[[_Task], _Result], tasks: Sequence[_Task], jobs: int, chunk_size: int = 1
) -> Generator[_Result, None, None]:
    chunks = [tasks[start : start + chunk_size] for start in range(0, len(tasks), chunk_size)]
    jobs = min(jobs, len(chunks))
    if jobs < 2:
        yield from map(work, tasks)
        return
    import multiprocessing
    from multiprocessing.connection import wait

    context = (
        multiprocessing.get_context("fork")
        if sys.platform == "linux"
        else multiprocessing.get_context("spawn")
    )
    workers = []
    in_hand: dict[Any, int] = {}  # by pipe
    ready: dict[int, list[_Result] | Exception] = {}
    sent = 0
    try:
        for _ in range(jobs):
            ours, theirs = context.Pipe()
            worker = context.Process(target=_serve, args=(theirs, ours, work, chunks), daemon=True)
            worker.start()
            workers.append(worker)
            theirs.close()
            in_hand[ours] = 0
        for wanted in range(len(chunks)):
            while wanted not in ready:
                limit = min(len(chunks), wanted + jobs * CHUNKS_AHEAD)
                while (
                    sent < limit
                    and in_hand[idlest := min(in_hand, key=in_hand.__getitem__)] < CHUNKS_IN_HAND
                ):
                    idlest.send(sent)
                    in_hand[idlest] += 1
                    sent += 1
                pipes: list[Any] = wait(in_hand)
                for pipe in pipes:
                    number, ready[number] = pipe.recv()
                    in_hand[pipe] -= 1
            results = ready.pop(wanted)
            if isinstance(results, Exception):
                raise results
            yield from results
    except (EOFError, ConnectionError):
        raise GittoadsError(
            "a worker process died, perhaps for lack of memory; try --jobs 1"
        ) from None
    finally:
        for worker in workers:
            worker.kill()
            worker.join()
