"""Compare a large change a few files at a time, on all cores.

First each file is compared alone, and leaves its result and its unmatched words. Then the moves
between files are found among those words. Last, the files that they concern are compared again,
beside their partners. No step depends on the number of workers.
"""

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby, repeat
from typing import Generic, NamedTuple, Self, TypeVar
from zlib import crc32

from gittoads.align.docutoads import FileMove
from gittoads.align.excerpts import Stretch, moves_among
from gittoads.align.model import Run
from gittoads.align.texts import TextPair
from gittoads.align.unmatched import Collector, Unmatched
from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.itemised import roles
from gittoads.analysis.size import FILE_BYTES, weight
from gittoads.analysis.stale import check_references_of
from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry
from gittoads.git.sizes import sizes_of
from gittoads.git.sources import Sources
from gittoads.history.bundles import Bundle, Plan
from gittoads.history.large_change import LargeChange
from gittoads.history.listener import Listener
from gittoads.history.spool import Packed, Spool, pack
from gittoads.history.workers import Workers
from gittoads.options import Options
from gittoads.records import Pair
from gittoads.text.read import DocumentReader

_Brief = TypeVar("_Brief")
_Body = TypeVar("_Body")
_Task = TypeVar("_Task")
_Result = TypeVar("_Result")

# The text in one task of a worker. Higher takes more memory; lower sends more words twice.
TASK_BYTES = 1_000_000
TASKS_AHEAD = 4  # for each worker; their results are large
MAX_VOCABULARY = 300_000  # a worker's reader never forgets a word, so beyond this it is replaced


class View(NamedTuple, Generic[_Brief, _Body]):
    """What to keep of each file: a brief, which stays in memory, and a body, which need not."""

    of: Callable[[Comparison], tuple[_Brief, _Body]]  # it is pickled
    numbers_moves: bool = False
    checks_references: bool = False


class _File(NamedTuple):
    number: int
    content: Entry | Pair
    checksum: int | None = None  # of the first reading


class _Survey(NamedTuple, Generic[_Brief]):
    checksum: int
    moves: list[int]  # the words at which they start
    result: tuple[_Brief, Packed] | None  # None if it has to wait for its moves' numbers


class _Worker(Generic[_Brief]):
    """It keeps its reader from one round to the next, and so tokenises few paragraphs twice."""

    def __init__(self, top: str, options: Options, view: View[_Brief, _Body]) -> None:
        self._settings = top, options, view
        self._sources, self._reader, self._view = Sources(top), DocumentReader(options), view

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        """Another process gets only the settings."""
        return type(self), self._settings

    def __call__(self, order: tuple[Callable[[Self, _Task], _Result], _Task]) -> _Result:
        if len(self._reader.read(None).vocabulary) > MAX_VOCABULARY:
            self._reader = DocumentReader(self._reader.options)
            gc.collect()
        gc.collect(1)  # the last task's comparisons sit in cycles
        step, task = order
        return step(self, task)

    def _pair(self, file: _File) -> Pair:
        pair = file.content if isinstance(file.content, Pair) else self._sources.pair(file.content)
        if file.checksum not in (None, _checksum(pair)):
            path = next(source.path for source in (pair.new, pair.old) if source)
            raise GittoadsError(f"{path}: changed while it was being compared; try again")
        return pair

    def _results(
        self, changeset: Changeset, own: list[Comparison]
    ) -> Iterator[tuple[_Brief, Packed]]:
        if self._view.checks_references:
            check_references_of(own, changeset)
        return ((brief, pack(body)) for brief, body in map(self._view.of, own))

    def survey(self, files: list[_File]) -> tuple[list[_Survey[_Brief]], Packed]:
        reader, collector, found = self._reader, Collector(), []
        for file in files:
            pair = self._pair(file)
            changeset = compare_pairs([pair], reader, partial(_collect, collector, file.number))
            (alone,) = changeset.files
            moves = _move_starts(alone)
            waits = moves and self._view.numbers_moves
            result = None if waits else next(self._results(changeset, [alone]))
            found.append(_Survey(_checksum(pair), moves, result))
        return found, pack(collector.result())

    def roles(self, wanted: list[tuple[_File, list[Stretch]]]) -> list[bytearray]:
        found = []
        for file, stretches in wanted:
            old, new = self._reader.read_pair(self._pair(file))
            found += [roles(new if s.is_new else old, s.start, s.end) for s in stretches]
        return found

    def finish(self, bundles: list[tuple[Bundle, list[_File]]]) -> list[tuple[_Brief, Packed]]:
        found: list[tuple[_Brief, Packed]] = []
        for bundle, files in bundles:
            place = {number: at for at, number in enumerate(bundle.files)}
            moves = [
                FileMove(place[source], place[to], words) for source, to, words in bundle.moves
            ]
            pairs = list(map(self._pair, files))
            changeset = compare_pairs(pairs, self._reader, partial(_given, moves), bundle.numbers)
            own = [changeset.files[place[number]] for number in bundle.own]
            found += self._results(changeset, own)
        return found


def _collect(
    collector: Collector, number: int, files: list[TextPair], runs: list[list[Run]]
) -> list[FileMove]:
    collector.add(number, files[0], runs[0])
    return []


def _given(moves: list[FileMove], *_: object) -> list[FileMove]:
    return moves


def _checksum(pair: Pair) -> int:
    old, new = (source.data if source else b"" for source in (pair.old, pair.new))
    return crc32(new, crc32(old))


def _move_starts(file: Comparison) -> list[int]:
    """The algorithm of the original program marks no place that a move left."""
    numbers = {step.move for step in file.steps if step.move is not None}
    return sorted(step.old for step in file.steps if step.op == "leave") or sorted(numbers)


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
        self._worker = _Worker(change.top, change.options, view)
        self._workers, self._progress = workers, listener.progress
        self._files = [_File(*file) for file in enumerate(change.files)]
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
        step: Callable[[_Worker[_Brief], list[_Task]], _Result],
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
        for at, (files, (surveys, rest)) in enumerate(self._each(_Worker.survey, tasks, "files")):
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
        for _, found in self._each(_Worker.roles, tasks, "files that share wording"):
            yield from found

    def finish(self, moves: list[FileMove]) -> None:
        waiting = [file.number for file in self._files if file.number not in self.briefs]
        bundles = Plan(self._weights, self._within, moves).bundles(waiting)
        wanted = ((bundle, [self._files[at] for at in bundle.files]) for bundle in bundles)
        tasks = _tasks(wanted, lambda each: sum(self._weights[at] for at in each[0].files))
        for task, results in self._each(
            _Worker.finish, tasks, "files with moves", lambda each: len(each[0].own)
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
