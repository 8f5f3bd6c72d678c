"""Which files of a large change are compared together, once the moves between them are known."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gittoads.align.docutoads import FileMove

# What a bundle may weigh beside its largest file. Higher takes more memory and balances the
# workers less well; lower reads a file again in more of its partners' bundles.
BUNDLE_BYTES = 1_500_000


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
                yield from self._divided(self._reached(file, seen))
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

    def _divided(self, files: list[int]) -> Iterator[Bundle]:
        own: list[int] = []
        members: set[int] = set()
        for file in files:
            partners = self._partners(file)
            if own and not partners <= members and self._is_heavy(members | partners):
                yield self._bundle(own, members)
                own, members = [], set()
            own.append(file)
            members |= partners
        yield self._bundle(own, members)

    def _is_heavy(self, files: set[int]) -> bool:
        weights = [self._weights[file] for file in files]
        return sum(weights) - max(weights) > max(BUNDLE_BYTES, max(weights))

    def _bundle(self, own: list[int], members: set[int]) -> Bundle:
        moves = list(dict.fromkeys(move for file in own for move in self._moves.get(file, ())))
        numbers = [self._numbers[start] for start in self._starts(members, moves)]
        return Bundle(sorted(own), sorted(members), moves, numbers)
