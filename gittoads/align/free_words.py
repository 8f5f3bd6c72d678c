"""One text's part of a gap between runs, without the words that moved."""

from array import array
from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import LABEL, MARKER, ONLY_OPENS, OPENS, Span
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


def cut_into_items(roles: bytearray, start: int) -> list[Item]:
    """The words from `start` on, given their roles and that of the word after them."""
    opens, size = roles.translate(ONLY_OPENS), len(roles) - 1
    items, low = [], 0
    while low < size:
        high = opens.find(OPENS, low + 1, size)
        high = size if high < 0 else high
        text = low
        while text < high and roles[text] & MARKER:
            text += 1
        has_start, has_end, is_label = opens[low] > 0, opens[high] > 0, roles[low] & LABEL > 0
        items.append(Item(start + low, start + text, start + high, has_start, has_end, is_label))
        low = high
    return items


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
            self.edges[self._starts[-1]] = side.strongest_edge(start, low)
            start = high
        self.edges.append(side.strongest_edge(start, end))
        self._starts.append(len(self.ids))
        self.sections = self._sections()
        self._known: dict[Span, tuple[bytearray, list[Item]]] = {}

    def locate(self, at: int) -> tuple[int, int]:
        """A word's place in the text, and how many words run on from there without a jump."""
        index = bisect_right(self._starts, at) - 1
        return self._origins[index] + at - self._starts[index], self._starts[index + 1] - at

    def _sections(self) -> list[Span]:
        cuts, at = [0], 0
        while (at := self.edges.find(edges.SECTION, at + 1, len(self.ids))) >= 0:
            cuts.append(at)
        return list(pairwise([*cuts, len(self.ids)]))

    def items(self, span: Span) -> list[Item]:
        """A blank line in mid-sentence divides no item."""
        return self._itemised(span)[1]

    def lines(self, span: Span) -> list[Item]:
        """As `items`, but divided at every blank line."""
        (start, end), (known, items) = span, self._itemised(span)
        roles, at = known.copy(), start - 1
        while (at := self.edges.find(edges.PARAGRAPH, at + 1, end + 1)) >= 0:
            if at == start or not roles[at - start - 1] & MARKER:
                roles[at - start] |= OPENS
        return items if roles == known else cut_into_items(roles, start)

    def _itemised(self, span: Span) -> tuple[bytearray, list[Item]]:
        if span not in self._known:
            roles = self._roles(*span)
            self._known[span] = roles, cut_into_items(roles, span[0])
        return self._known[span]

    def _roles(self, start: int, end: int) -> bytearray:
        """As with edges, an item that opens among the words left out divides those around them."""
        if len(self.ids) == self._range[1] - self._range[0]:
            return self.side.roles(self._range[0] + start, self._range[0] + end)
        roles = bytearray()
        done = self.locate(start - 1)[0] + 1 if start else self._range[0]
        while start <= end:
            low, size = self.locate(start) if start < len(self.ids) else (self._range[1], 1)
            size = min(size, end + 1 - start)
            source = self.side if start + size > end else self.side.words
            found = source.roles(low, low + size - 1)
            if done < low and self.side.divides(done, low):
                found[0] |= OPENS
            roles += found
            start, done = start + size, low + size
        return roles
