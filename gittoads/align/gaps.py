"""Align what lies between two runs: section with section, item with item, then words."""

from array import array
from collections.abc import Iterator
from itertools import takewhile

from gittoads import edges
from gittoads.align.counterparts import pair_sections
from gittoads.align.edit import align_words, cost
from gittoads.align.free_words import FreeWords, Item, cut_into_items
from gittoads.align.items import (
    Link,
    linked_groups,
    links_by_matches,
    links_by_runs,
    with_counterparts,
)
from gittoads.align.model import Match, Span
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import Side, TextPair


class GapAligner:
    def __init__(self, texts: TextPair, overlap: SectionOverlap) -> None:
        self._texts, self._overlap = texts, overlap
        self.coarse = False  # some gap hit a work bound

    def align(self, old: int, old_end: int, new: int, new_end: int) -> list[Match]:
        """The matches among the free words of a gap."""
        a, b = self._texts.old, self._texts.new
        if a.taken.find(0, old, old_end) < 0 or b.taken.find(0, new, new_end) < 0:
            return []
        # Most gaps lie in one item that a run has paired already, which leaves nothing to choose.
        ours = _only_item(a, old, old_end)
        theirs = ours and _only_item(b, new, new_end)
        if ours and theirs and links_by_runs([ours], [theirs]):
            return self._align_item(a.ids, ours, b.ids, theirs)
        return list(self._align_sections(old, old_end, new, new_end))

    def _align_sections(self, old: int, old_end: int, new: int, new_end: int) -> Iterator[Match]:
        a, b = FreeWords(self._texts.old, old, old_end), FreeWords(self._texts.new, new, new_end)
        if size := _heading_in_one_text(a, b):
            matches = list(_in_text_positions(a, b, [Match(0, 0, size)]))
            yield from matches
            i, j, size, _ = matches[-1]
            a, b = FreeWords(a.side, i + size, old_end), FreeWords(b.side, j + size, new_end)
            if not a.ids or not b.ids:
                return
        sections, coarse = pair_sections(self._overlap, a, b)
        self.coarse |= coarse
        for old_span, new_span in _with_shared_items(a, b, sections):
            yield from _in_text_positions(a, b, self._align_section(a, old_span, b, new_span))

    def _align_section(self, a: FreeWords, old: Span, b: FreeWords, new: Span) -> list[Match]:
        """Align item with item. A blank line in mid-sentence divides them if that keeps more."""
        if a.ids[old[0] : old[1]] == b.ids[new[0] : new[1]]:
            return [Match(old[0], new[0], old[1] - old[0])]
        cheapest = self._align_words(a.ids, old, b.ids, new)
        ours, theirs = a.items(old), b.items(new)
        matches = self._align_linked(a, ours, b, theirs, cheapest)
        if a.edges.find(edges.PARAGRAPH, *old) >= 0 or b.edges.find(edges.PARAGRAPH, *new) >= 0:
            lines = a.lines(old), b.lines(new)
            if lines != (ours, theirs):
                return _better(matches, self._align_linked(a, lines[0], b, lines[1], cheapest))
        return matches

    def _align_linked(
        self, a: FreeWords, old: list[Item], b: FreeWords, new: list[Item], cheapest: list[Match]
    ) -> list[Match]:
        """Keep each item's words together, unless many are now in another and that is cheaper."""
        certain = links_by_runs(old, new)
        links, whole = self._align_items(a, old, b, new, certain)
        if len(links) == len(old) * len(new):  # no other link is possible
            return whole
        crossing = links_by_matches(old, new, cheapest)
        if crossing.issubset(links):
            return whole
        return _better(whole, self._align_items(a, old, b, new, certain | crossing)[1])

    def _align_items(
        self, a: FreeWords, old: list[Item], b: FreeWords, new: list[Item], given: set[Link]
    ) -> tuple[list[Link], list[Match]]:
        """Complete the links, and align the items that they join. The others are gone or new."""
        links, coarse = with_counterparts(a, old, b, new, given)
        self.coarse |= coarse
        matches: list[Match] = []
        for ours, theirs in linked_groups(old, new, links):
            if len(ours) == len(theirs) == 1:
                matches += self._align_item(a.ids, ours[0], b.ids, theirs[0])
            else:
                from gittoads.align.splits import align_split

                found, coarse = align_split(a, ours, b, theirs)
                matches += found
                self.coarse |= coarse
        return links, matches

    def _align_item(self, a: "array[int]", old: Item, b: "array[int]", new: Item) -> list[Match]:
        """Marker with marker, and wording with wording."""
        i, j, markers = old.start, new.start, []
        if old.text > i or new.text > j:
            size = max(old.text - i, new.text - j)
            if size <= min(old.end - i, new.end - j) and a[i : i + size] == b[j : j + size]:
                markers = [Match(i, j, size)]  # even if only one text has it as such
                i, j = i + size, j + size
            else:
                markers = self._align_words(a, (i, old.text), b, (j, new.text))
                i, j = old.text, new.text
        return markers + self._align_words(a, (i, old.end), b, (j, new.end))

    def _align_words(self, a: "array[int]", old: Span, b: "array[int]", new: Span) -> list[Match]:
        if old[0] == old[1] or new[0] == new[1]:
            return []
        matches, coarse = align_words(a, old, b, new)
        self.coarse |= coarse
        return matches


def _only_item(side: Side, start: int, end: int) -> Item | None:
    """A range as an item, if all its words are free and nothing divides them."""
    inner = side.edges[start + 1 : end]
    if edges.PARAGRAPH in inner or edges.SECTION in inner or side.taken.find(1, start, end) >= 0:
        return None
    items = cut_into_items(side.roles(start, end), start)
    return items[0] if len(items) == 1 else None


def _heading_in_one_text(a: FreeWords, b: FreeWords) -> int:
    """The words of a line that opens the gap in both texts, and is a heading in only one."""
    if sorted((a.edges[0], b.edges[0])) != [edges.PARAGRAPH, edges.SECTION]:
        return 0
    ends = range(1, min(len(a.ids), len(b.ids)) + 1)
    for size in takewhile(lambda size: a.ids[size - 1] == b.ids[size - 1], ends):
        if min(a.edges[size], b.edges[size]) >= edges.PARAGRAPH:
            return size
    return 0


def _with_shared_items(
    a: FreeWords, b: FreeWords, pairs: list[tuple[Span, Span]]
) -> list[tuple[Span, Span]]:
    """Add the item that a run starts or ends in, if its sections are otherwise unrelated."""
    ours, theirs = a.sections, b.sections
    if a.edges[0] < edges.SECTION > b.edges[0] and all(old[0] and new[0] for old, new in pairs[:1]):
        old, new = a.items(ours[0])[0], b.items(theirs[0])[0]
        if not old.has_start and not new.has_start:
            pairs = [((0, old.end), (0, new.end)), *pairs]
    if a.edges[-1] < edges.SECTION > b.edges[-1] and all(
        old[1] < len(a.ids) and new[1] < len(b.ids) for old, new in pairs[-1:]
    ):
        old, new = a.items(ours[-1])[-1], b.items(theirs[-1])[-1]
        if not old.has_end and not new.has_end:
            pairs = [*pairs, ((old.start, old.end), (new.start, new.end))]
    return pairs


def _better(first: list[Match], second: list[Match]) -> list[Match]:
    """The first of two alignments of one gap, unless the second keeps more and costs less."""
    is_better = cost(second, 0, 0) < cost(first, 0, 0) and _kept(second) > _kept(first)
    return second if is_better else first


def _kept(matches: list[Match]) -> int:
    return sum(match.size for match in matches if match.equal)


def _in_text_positions(a: FreeWords, b: FreeWords, matches: list[Match]) -> Iterator[Match]:
    """Place matches in the texts, cutting them wherever moved words were left out."""
    for i, j, size, equal in matches:
        while size:
            (old, old_unbroken), (new, new_unbroken) = a.locate(i), b.locate(j)
            part = min(size, old_unbroken, new_unbroken)
            yield Match(old, new, part, equal)
            i, j, size = i + part, j + part, size - part
