"""Turn matches and moves into one list of steps, in reading order."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import MARKER, OPENS, Match, Op, Span, Step
from gittoads.align.texts import Side


class MoveEnd(NamedTuple):
    """The place that a move leaves or arrives at, and the steps to put there."""

    start: int
    end: int
    steps: list[Step]


def coalesce(matches: list[Match]) -> list[Match]:
    """Join adjacent matches of one kind, and drop the empty ones."""
    joined: list[Match] = []
    old_end = new_end = -1
    for match in matches:
        old, new, size, equal = match
        if not size:
            continue
        if old == old_end and new == new_end and equal == (last := joined[-1]).equal:
            joined[-1] = Match(last.old, last.new, last.size + size, equal)
        else:
            joined.append(match)
        old_end, new_end = old + size, new + size
    return joined


class StepWriter:
    """Walks both texts from a point. Words that no match or move covers are deleted or added."""

    def __init__(
        self,
        old: Side,
        new: Side,
        source: int,
        move: int | None = None,
        leaving: Sequence[MoveEnd] = (),
        arriving: Sequence[MoveEnd] = (),
    ) -> None:
        self._old, self._new = old, new
        self._source, self._move = source, move
        self._leaving, self._arriving = sorted(leaving), sorted(arriving)
        self._steps: list[Step] = []
        self._i = self._j = 0

    def write(
        self, matches: list[Match], old: int, old_end: int, new: int, new_end: int
    ) -> list[Step]:
        self._i, self._j = old, new
        for i, j, size, equal in (*matches, Match(old_end, new_end, 0)):
            if i > self._i and j > self._j:
                for old_stop, new_stop in zip(
                    _cuts(self._old, self._i, i),
                    _cuts(self._new, self._j, j),
                    strict=True,
                ):
                    self._advance_old(old_stop)
                    self._advance_new(new_stop)
            if i > self._i:
                self._advance_old(i)
            if j > self._j:
                self._advance_new(j)
            self._i, self._j = i + size, j + size
            if size > 1 and not equal:
                offsets = {*_seams(self._old, i, size), *_seams(self._new, j, size)}
                for low, high in pairwise([0, *sorted(offsets), size]):
                    self._append("substitute", i + low, i + high, j + low, j + high)
            elif size:
                self._append("keep" if equal else "substitute", i, i + size, j, j + size)
        return self._steps

    def _append(self, op: Op, old: int, old_end: int, new: int, new_end: int) -> None:
        self._steps.append(Step(op, old, old_end, new, new_end, self._move, self._source))

    def _advance_old(self, stop: int) -> None:
        while self._i < stop:
            start, end, steps = _next_move_end(self._leaving, self._i, stop)
            for low, high in _by_item(self._old, self._i, start):
                self._append("delete", low, high, self._j, self._j)
            for step in steps:
                self._steps.append(step._replace(new=self._j, new_end=self._j))
            self._i = end

    def _advance_new(self, stop: int) -> None:
        while self._j < stop:
            start, end, steps = _next_move_end(self._arriving, self._j, stop)
            for low, high in _by_item(self._new, self._j, start):
                self._append("add", self._i, self._i, low, high)
            self._steps += steps
            self._j = end


def _next_move_end(ends: list[MoveEnd], at: int, stop: int) -> tuple[int, int, list[Step]]:
    """The first one in a range, or else an empty one at its end."""
    index = bisect_left(ends, (at,))
    return ends[index] if index < len(ends) and ends[index].start < stop else (stop, stop, [])


def _seams(side: Side, start: int, size: int) -> list[int]:
    """The offsets within a range at which an item opens or a marker ends."""
    roles = side.words.roles(start, start + size - 1)
    if not any(roles):
        return []
    return [at for at in range(1, size) if roles[at] & OPENS or roles[at - 1] & ~roles[at] & MARKER]


def _by_item(side: Side, start: int, end: int) -> Iterable[Span]:
    """Cut a range between its items. Whole sections are left in one piece."""
    if end - start <= 1:
        return [(start, end)] * (end - start)
    first, last = _section_cuts(side, start, end)
    if first == end:
        return pairwise([start, *side.item_starts(start + 1, end - 1), end])
    cuts = {start, end, *side.item_starts(start, first), *side.item_starts(last, end)}
    return pairwise(sorted(cuts))


def _section_cuts(side: Side, start: int, end: int) -> tuple[int, int]:
    """The first and the last section edge in a range, or else its end."""
    first = side.edges.find(edges.SECTION, start, end + 1)
    return (end, end) if first < 0 else (first, side.edges.rfind(edges.SECTION, start, end + 1))


def _cuts(side: Side, start: int, end: int) -> tuple[int, int, int, int]:
    """Divide a range: the rest of an item and of its section, whole sections, whole items."""
    first, last = _section_cuts(side, start, end)
    if side.edges[first] < edges.SECTION:
        items = side.item_starts(start, end) or [end]
        return items[0], items[-1], items[-1], items[-1]
    return side.item_starts(start, first)[0], first, last, side.item_starts(last, end)[-1]
