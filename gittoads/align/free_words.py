"""One text's part of a gap between runs, without the words that moved."""

from array import array
from bisect import bisect_right
from itertools import pairwise

from gittoads import edges
from gittoads.align.model import Span
from gittoads.align.texts import Side


class FreeWords:
    """The free words of a range, end to end. Positions count from the first of them."""

    def __init__(self, side: Side, start: int, end: int) -> None:
        self.side = side
        self.ids = array("I")
        self.edges = bytearray()
        self._starts: list[int] = []  # of each unbroken span, here
        self._origins: list[int] = []  # and in the text
        for low, high in side.free_spans(start, end):
            self._starts.append(len(self.ids))
            self._origins.append(low)
            self.ids += side.ids[low:high]
            self.edges += side.edges[low:high]
            # The strongest edge among the words left out still divides those around them.
            self.edges[self._starts[-1]] = max(side.edges[start : low + 1])
            start = high
        self.edges.append(max(side.edges[start : end + 1]))
        self._starts.append(len(self.ids))

    def locate(self, at: int) -> tuple[int, int]:
        """A word's place in the text, and how many words run on from there without a jump."""
        index = bisect_right(self._starts, at) - 1
        return self._origins[index] + at - self._starts[index], self._starts[index + 1] - at

    def split(self, start: int, end: int, edge: int) -> list[Span]:
        """Cut a range at every edge at least as strong as `edge`."""
        cuts = [start, end]
        for level in range(edge, edges.SECTION + 1):
            at = start
            while (at := self.edges.find(level, at + 1, end)) >= 0:
                cuts.append(at)
        return list(pairwise(sorted(cuts)))
