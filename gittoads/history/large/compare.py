"""Compare a large change a few files at a time, on all cores.

First each file is compared alone, and leaves its result and its unmatched words. Then the moves
between files are found among those words. Last, the files that they concern are compared again,
beside their partners. No step depends on the number of workers.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, groupby, repeat
from typing import Generic, TypeVar

from gittoads.align.docutoads import FileMove
from gittoads.align.excerpts import Stretch, moves_among
from gittoads.align.unmatched import Unmatched
from gittoads.analysis.size import FILE_BYTES, weight
from gittoads.git.changes import Entry
from gittoads.git.sizes import sizes_of
from gittoads.history.large.bundles import Plan
from gittoads.history.large.change import LargeChange
from gittoads.history.large.spool import Spool
from gittoads.history.large.view import View
from gittoads.history.large.worker import File, Worker
from gittoads.history.listener import Listener
from gittoads.history.workers import Workers
from gittoads.records import Pair

_Brief = TypeVar("_Brief")
_Body = TypeVar("_Body")
_Task = TypeVar("_Task")
_Result = TypeVar("_Result")

# The text in one task of a worker. Higher takes more memory; lower sends more words twice.
TASK_BYTES = 1_000_000
TASKS_AHEAD = 4  # for each worker; their results are large


def _tasks(items: Iterable[_Task], weigh: Callable[[_Task], int]) -> list[list[_Task]]:
    tasks: list[list[_Task]] = []
    room = 0
    for item in items:
        if room < weigh(item):
            tasks.append([])
            room = TASK_BYTES
        tasks[-1].append(item)
        room -= weigh(item)
    return tasks


class _Run(Generic[_Brief, _Body]):
    def __init__(
        self, change: LargeChange, view: View[_Brief, _Body], workers: Workers, listener: Listener
    ) -> None:
        self._worker = Worker(change.top, change.options, view)
        self._workers, self._progress = workers, listener.progress
        self._files = [File(*file) for file in enumerate(change.files)]
        sizes = iter(sizes_of(change.top, [f for f in change.files if isinstance(f, Entry)]))
        self._weights = [
            weight(file) if isinstance(file, Pair) else FILE_BYTES + next(sizes)
            for file in change.files
        ]
        self.briefs: dict[int, _Brief] = {}
        self.bodies: Spool[_Body] = Spool(len(self._files))
        self._within: list[list[int]] = []

    def _each(
        self,
        step: Callable[[Worker[_Brief], list[_Task]], _Result],
        tasks: list[list[_Task]],
        noun: str,
        count: Callable[[_Task], int] = lambda _: 1,
    ) -> Iterator[tuple[list[_Task], _Result]]:
        done, total = 0, sum(map(count, chain.from_iterable(tasks)))
        results = self._workers.map(self._worker, zip(repeat(step), tasks), ahead=TASKS_AHEAD)
        for task, result in zip(tasks, results, strict=True):
            done += sum(map(count, task))
            if self._progress:
                self._progress(done, total, noun)
            yield task, result

    def survey(self) -> Spool[Unmatched]:
        tasks = _tasks(self._files, lambda file: self._weights[file.number])
        unmatched: Spool[Unmatched] = Spool(len(tasks))
        for at, (files, (surveys, rest)) in enumerate(self._each(Worker.survey, tasks, "files")):
            unmatched[at] = rest
            for file, survey in zip(files, surveys, strict=True):
                self._files[file.number] = file._replace(checksum=survey.checksum)
                self._within.append(survey.moves)
                if survey.result:
                    self.briefs[file.number], self.bodies[file.number] = survey.result
        return unmatched

    def roles(self, stretches: list[Stretch]) -> Iterator[bytearray]:
        by_file = groupby(stretches, key=lambda stretch: stretch.file)
        wanted = ((self._files[file], list(own)) for file, own in by_file)
        tasks = _tasks(wanted, lambda each: self._weights[each[0].number])
        for _, found in self._each(Worker.roles, tasks, "files that share wording"):
            yield from found

    def finish(self, moves: list[FileMove]) -> None:
        waiting = [file.number for file in self._files if file.number not in self.briefs]
        bundles = Plan(self._weights, self._within, moves).bundles(waiting)
        wanted = ((bundle, [self._files[at] for at in bundle.files]) for bundle in bundles)
        tasks = _tasks(wanted, lambda each: sum(self._weights[at] for at in each[0].files))
        for task, results in self._each(
            Worker.finish, tasks, "files with moves", lambda each: len(each[0].own)
        ):
            own = (number for bundle, _ in task for number in bundle.own)
            for number, result in zip(own, results, strict=True):
                self.briefs[number], self.bodies[number] = result


def compare_large(
    change: LargeChange, view: View[_Brief, _Body], workers: Workers, listener: Listener
) -> tuple[list[_Brief], Sequence[_Body]]:
    """Both in the order of the files."""
    run = _Run(change, view, workers, listener)
    run.finish(moves_among(run.survey(), change.options.cutoff, run.roles))
    return [brief for _, brief in sorted(run.briefs.items())], run.bodies
