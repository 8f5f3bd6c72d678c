"""One text's part of a gap between runs, without the words that moved."""

from array import array
from bisect import bisect_right
from itertools import compress, count, pairwise
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import LABEL, MARKER, OPENS, Span
from gittoads.align.texts import Side


class Item(NamedTuple):
    """The free words of a paragraph or a point."""

    start: int
    text: int  # the first word after its marker
    end: int
    has_start: bool  # else a run holds its first words
    has_end: bool
    is_label: bool

    @property
    def is_whole(self) -> bool:
        return self.has_start and self.has_end


class FreeWords:
    """The free words of a range, end to end. Positions count from the first of them."""

    def __init__(self, side: Side, start: int, end: int) -> None:
        self.side, self._range = side, (start, end)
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

    def sections(self) -> list[Span]:
        cuts, at = [0], 0
        while (at := self.edges.find(edges.SECTION, at + 1, len(self.ids))) >= 0:
            cuts.append(at)
        return list(pairwise([*cuts, len(self.ids)]))

    def items(self, start: int, end: int, at_every_break: bool = False) -> list[Item]:
        """A blank line in mid-sentence divides no item, unless `at_every_break`."""
        roles, at = self._roles(start, end), start - 1
        while at_every_break and (at := self.edges.find(edges.PARAGRAPH, at + 1, end + 1)) >= 0:
            if at == start or not roles[at - start - 1] & MARKER:
                roles[at - start] |= OPENS
        cuts = [at for at in compress(count(), roles[:-1]) if at and roles[at] & OPENS]
        items = []
        for low, high in pairwise([0, *cuts, end - start]):
            text = next((at for at in range(low, high) if not roles[at] & MARKER), high)
            ends = bool(roles[low] & OPENS), bool(roles[high] & OPENS)
            is_label = bool(roles[low] & LABEL)
            items.append(Item(start + low, start + text, start + high, *ends, is_label))
        return items

    def _roles(self, start: int, end: int) -> bytearray:
        """As with edges, an item that opens among the words left out divides those around them."""
        roles = bytearray()
        done = self.locate(start - 1)[0] + 1 if start else self._range[0]
        while start <= end:
            low, size = self.locate(start) if start < len(self.ids) else (self._range[1], 1)
            size = min(size, end + 1 - start)
            found = self.side.words.roles(low, low + size - 1)
            if done < low and self.side.divides(done, low):
                found[0] |= OPENS
            roles += found
            start, done = start + size, low + size
        return roles
