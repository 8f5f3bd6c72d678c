"""Which old and new sections belong together, judging by the runs they share."""

from collections import Counter

from gittoads.align.board import Board
from gittoads.align.model import Run

RELATED_SHARE = 0.25  # of the smaller section
MOVED_SHARE = 0.15  # of both, which must also be closer to each other than to any other


class Kinship:
    """Knows only the sections in which a run starts or ends: the others have no free words."""

    def __init__(self, board: Board, runs: list[Run]) -> None:
        self._board = board
        self._shared: Counter[tuple[int, int]] = Counter()
        self._in_place = set()
        a, b = board.old, board.new
        for run in runs:
            first = a.section(run.old), b.section(run.new)
            last = a.section(run.old_end - 1), b.section(run.new_end - 1)
            for old, new in {first, last}:
                start = max(0, a.label_end(old) - run.old, b.label_end(new) - run.new)
                end = min(
                    run.size,
                    a.words.section_starts[old + 1] - run.old,
                    b.words.section_starts[new + 1] - run.new,
                )
                self._shared[old, new] += max(end - start, 0)
                if not run.moved:
                    self._in_place.add((old, new))
        self._best_new: dict[int, int] = {}
        self._best_old: dict[int, int] = {}
        for (old, new), _ in self._shared.most_common():
            self._best_new.setdefault(old, new)
            self._best_old.setdefault(new, old)

    def related(self, old: int, new: int) -> bool:
        a, b = self._board.old, self._board.new
        if old == new == 0 and not a.heading_end(0) and not b.heading_end(0):
            return True
        shared = self._shared.get((old, new), 0)
        return shared > 0 and shared >= RELATED_SHARE * min(
            a.section_size(old), b.section_size(new)
        )

    def moved_whole(self, old: int, new: int) -> bool:
        """Whether the new section is the old one in another place."""
        a, b = self._board.old, self._board.new
        return (
            self._best_new.get(old) == new
            and self._best_old.get(new) == old
            and (old, new) not in self._in_place
            and self._shared[old, new]
            >= MOVED_SHARE * (a.section_size(old) + b.section_size(new)) / 2
        )
