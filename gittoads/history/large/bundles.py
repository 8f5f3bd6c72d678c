"""Which files of a large change are compared together, once the moves between them are known."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import starmap
from typing import NamedTuple

from gittoads.align.docutoads import FileMove

# What a bundle may weigh beside its largest file. Higher takes more memory and balances the
# workers less well; lower reads a file again in more of its partners' bundles.
BUNDLE_BYTES = 1_500_000
# How often a file may be read on average, before the bundles are doubled. Each doubling allows one
# reading more. Higher takes longer where many files all exchange text; lower takes more memory.
MAX_READINGS = 2

_Group = tuple[list[int], set[int]]  # a bundle's own files, and all its files


class Bundle(NamedTuple):
    """Its own files get their results here. The others are read for the sake of those."""

    own: list[int]
    files: list[int]  # all, in order
    moves: list[FileMove]  # that leave or enter one of its own, by the numbers of the change
    numbers: list[int]  # in the whole change, of each move that it has, also within a file


class Plan:
    """Moves are numbered through the change, in the order of the old texts."""

    def __init__(
        self, weights: Sequence[int], within: Sequence[list[int]], between: list[FileMove]
    ) -> None:
        """`within` has, for each file, the words at which its own moves start."""
        self._weights, self._within = weights, within
        self._moves: dict[int, list[FileMove]] = defaultdict(list)
        for move in between:
            self._moves[move.source].append(move)
            self._moves[move.target].append(move)
        starts = self._starts(range(len(within)), between)
        self._numbers = {start: number for number, start in enumerate(starts, 1)}

    def _starts(self, files: Iterable[int], moves: list[FileMove]) -> list[tuple[int, int]]:
        own = ((file, word) for file in files for word in self._within[file])
        return sorted((*own, *((move.source, move.words.old) for move in moves)))

    def bundles(self, alone: Iterable[int]) -> Iterator[Bundle]:
        """One for each file that exchanges words, and for each of `alone` that does not."""
        seen: set[int] = set()
        for file in sorted(self._moves, key=lambda file: (-self._weights[file], file)):
            if file not in seen:
                yield from starmap(self._bundle, self._division(self._reached(file, seen)))
        yield from (self._bundle([file], {file}) for file in alone if file not in self._moves)

    def _partners(self, file: int) -> set[int]:
        return {end for move in self._moves[file] for end in move[:2]}

    def _reached(self, first: int, seen: set[int]) -> list[int]:
        """Nearest first, so that the partners of a large file share the reading of it."""
        seen.add(first)
        found = [first]
        for file in found:
            more = sorted(self._partners(file) - seen)
            seen.update(more)
            found += more
        return found

    def _division(self, files: list[int]) -> list[_Group]:
        """Into the lightest bundles that do not read the same partners over and over."""
        room, allowed = BUNDLE_BYTES, MAX_READINGS
        while True:
            groups = list(self._groups(files, room))
            if sum(self._weight(members) for _, members in groups) <= allowed * self._weight(files):
                return groups
            room, allowed = 2 * room, allowed + 1

    def _groups(self, files: list[int], room: int) -> Iterator[_Group]:
        own: list[int] = []
        members: set[int] = set()
        total = largest = 0
        for file in files:
            more = self._partners(file) - members
            weights = [largest, *(self._weights[other] for other in more)]
            total, largest = total + sum(weights[1:]), max(weights)
            if own and more and total - largest > max(room, largest):
                yield own, members
                own, members, more = [], set(), self._partners(file)
                total, largest = self._weight(more), max(self._weights[other] for other in more)
            own.append(file)
            members |= more
        yield own, members

    def _weight(self, files: Iterable[int]) -> int:
        return sum(self._weights[file] for file in files)

    def _bundle(self, own: list[int], members: set[int]) -> Bundle:
        moves = list(dict.fromkeys(move for file in own for move in self._moves.get(file, ())))
        numbers = [self._numbers[start] for start in self._starts(members, moves)]
        return Bundle(sorted(own), sorted(members), moves, numbers)
