"""Turn matches and moves into one list of steps, in reading order."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import Match, Op, Step, Words


class MoveEnd(NamedTuple):
    """The place that a move leaves or arrives at, and the steps to put there."""

    start: int
    end: int
    steps: list[Step]


def coalesce(matches: list[Match]) -> list[Match]:
    """Join adjacent matches of one kind, and drop the empty ones."""
    joined: list[Match] = []
    for match in matches:
        last = joined[-1] if joined else None
        if last and (last.old + last.size, last.new + last.size, last.equal) == (
            match.old,
            match.new,
            match.equal,
        ):
            joined[-1] = Match(last.old, last.new, last.size + match.size, last.equal)
        elif match.size:
            joined.append(match)
    return joined


class StepWriter:
    """Walks both texts from a point. Words that no match or move covers are deleted or added."""

    def __init__(
        self,
        old: Words,
        new: Words,
        source: int,
        move: int | None = None,
        leaving: Sequence[MoveEnd] = (),
        arriving: Sequence[MoveEnd] = (),
    ) -> None:
        self._old_edges, self._new_edges = old.edges, new.edges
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
                # The end of one section, whole sections, the start of the next.
                for old_stop, new_stop in zip(
                    _section_cuts(self._old_edges, self._i, i),
                    _section_cuts(self._new_edges, self._j, j),
                    strict=True,
                ):
                    self._advance_old(old_stop)
                    self._advance_new(new_stop)
            self._advance_old(i)
            self._advance_new(j)
            if size:
                op: Op = "keep" if equal else "substitute"
                self._steps.append(Step(op, i, i + size, j, j + size, self._move, self._source))
            self._i, self._j = i + size, j + size
        return self._steps

    def _advance_old(self, stop: int) -> None:
        while self._i < stop:
            move_end = _next_move_end(self._leaving, self._i, stop)
            if move_end.start > self._i:
                step = Step(
                    "delete", self._i, move_end.start, self._j, self._j, self._move, self._source
                )
                self._steps.append(step)
            self._steps += [step._replace(new=self._j, new_end=self._j) for step in move_end.steps]
            self._i = move_end.end

    def _advance_new(self, stop: int) -> None:
        while self._j < stop:
            move_end = _next_move_end(self._arriving, self._j, stop)
            if move_end.start > self._j:
                step = Step(
                    "add", self._i, self._i, self._j, move_end.start, self._move, self._source
                )
                self._steps.append(step)
            self._steps += move_end.steps
            self._j = move_end.end


def _next_move_end(ends: list[MoveEnd], at: int, stop: int) -> MoveEnd:
    """The first one in a range, or else an empty one at its end."""
    index = bisect_left(ends, (at,))
    return (
        ends[index] if index < len(ends) and ends[index].start < stop else MoveEnd(stop, stop, [])
    )


def _section_cuts(strengths: bytearray, start: int, end: int) -> tuple[int, int]:
    """The first and the last section edge in a range, or else its end."""
    first = strengths.find(edges.SECTION, start, end + 1)
    return (end, end) if first < 0 else (first, strengths.rfind(edges.SECTION, start, end + 1))
