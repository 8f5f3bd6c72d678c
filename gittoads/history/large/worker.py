"""What a worker does with some files of a large change, in each of the three rounds."""

import gc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Generic, NamedTuple, Self, TypeVar
from zlib import crc32

from gittoads.align.docutoads import FileMove
from gittoads.align.excerpts import Stretch
from gittoads.align.model import Run
from gittoads.align.texts import TextPair
from gittoads.align.unmatched import Collector
from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.itemised import roles
from gittoads.analysis.stale import check_references_of
from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry
from gittoads.git.sources import Sources
from gittoads.history.large.bundles import Bundle
from gittoads.history.large.spool import Packed, pack
from gittoads.history.large.view import View
from gittoads.options import Options
from gittoads.records import Pair
from gittoads.text.read import DocumentReader

_Brief = TypeVar("_Brief")
_Body = TypeVar("_Body")
_Task = TypeVar("_Task")
_Result = TypeVar("_Result")

MAX_VOCABULARY = 300_000  # a reader never forgets a word, so beyond this it is replaced


class File(NamedTuple):
    number: int
    content: Entry | Pair
    checksum: int | None = None  # of the first reading


class Survey(NamedTuple, Generic[_Brief]):
    checksum: int
    moves: list[int]  # the words at which they start
    result: tuple[_Brief, Packed] | None  # None if it has to wait for its moves' numbers


class Worker(Generic[_Brief]):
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

    def _pair(self, file: File) -> Pair:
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

    def survey(self, files: list[File]) -> tuple[list[Survey[_Brief]], Packed]:
        reader, collector, found = self._reader, Collector(), []
        for file in files:
            pair = self._pair(file)
            changeset = compare_pairs([pair], reader, partial(_collect, collector, file.number))
            (alone,) = changeset.files
            moves = _move_starts(alone)
            waits = moves and self._view.numbers_moves
            result = None if waits else next(self._results(changeset, [alone]))
            found.append(Survey(_checksum(pair), moves, result))
        return found, pack(collector.result())

    def roles(self, wanted: list[tuple[File, list[Stretch]]]) -> list[bytearray]:
        found = []
        for file, stretches in wanted:
            old, new = self._reader.read_pair(self._pair(file))
            found += [roles(new if s.is_new else old, s.start, s.end) for s in stretches]
        return found

    def finish(self, bundles: list[tuple[Bundle, list[File]]]) -> list[tuple[_Brief, Packed]]:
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
