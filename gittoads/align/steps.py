"""Weave matches and moves into one list of steps, in reading order."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import Match, Op, Step, Words


class Visit(NamedTuple):
    """One end of a move, and the steps to put there."""

    start: int
    end: int
    steps: list[Step]


def coalesce(matches: list[Match]) -> list[Match]:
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


class Weaver:
    """Walks both texts from a point. Words that no match or move covers are deleted or added."""

    def __init__(
        self,
        old: Words,
        new: Words,
        source: int,
        move: int | None = None,
        leaving: Sequence[Visit] = (),
        arriving: Sequence[Visit] = (),
    ) -> None:
        self._old_edges, self._new_edges = old.edges, new.edges
        self._source, self._move = source, move
        self._leaving, self._arriving = sorted(leaving), sorted(arriving)
        self._steps: list[Step] = []
        self._i = self._j = 0

    def weave(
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
                    self._pass_old(old_stop)
                    self._pass_new(new_stop)
            self._pass_old(i)
            self._pass_new(j)
            if size:
                op: Op = "keep" if equal else "substitute"
                self._steps.append(Step(op, i, i + size, j, j + size, self._move, self._source))
            self._i, self._j = i + size, j + size
        return self._steps

    def _pass_old(self, stop: int) -> None:
        while self._i < stop:
            visit = _next_visit(self._leaving, self._i, stop)
            if visit.start > self._i:
                step = Step(
                    "delete", self._i, visit.start, self._j, self._j, self._move, self._source
                )
                self._steps.append(step)
            self._steps += [step._replace(new=self._j, new_end=self._j) for step in visit.steps]
            self._i = visit.end

    def _pass_new(self, stop: int) -> None:
        while self._j < stop:
            visit = _next_visit(self._arriving, self._j, stop)
            if visit.start > self._j:
                step = Step("add", self._i, self._i, self._j, visit.start, self._move, self._source)
                self._steps.append(step)
            self._steps += visit.steps
            self._j = visit.end


def _next_visit(visits: list[Visit], at: int, stop: int) -> Visit:
    index = bisect_left(visits, (at,))
    return (
        visits[index]
        if index < len(visits) and visits[index].start < stop
        else Visit(stop, stop, [])
    )


def _section_cuts(strengths: bytearray, start: int, end: int) -> tuple[int, int]:
    first = strengths.find(edges.SECTION, start, end + 1)
    return (end, end) if first < 0 else (first, strengths.rfind(edges.SECTION, start, end + 1))
