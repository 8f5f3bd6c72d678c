"""Align the words of items that were split or joined.

Equal words may cross from one item to the next. A substitution stays within an item, and sets a
marker only against a marker.
"""

from array import array
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from gittoads import edges
from gittoads.align.edit import align_words
from gittoads.align.free_words import FreeWords, Item
from gittoads.align.model import Match


class _Point(NamedTuple):
    """A word of one text, and its item."""

    at: int
    item: Item


class _Between(NamedTuple):
    """One text's words between two that are kept."""

    tail: range  # the wording in the earlier word's item
    marker: range  # of the later word's item, if that is another
    head: range  # and its wording
    is_divided: bool
    is_label: bool = False


def align_split(
    a: FreeWords, old: list[Item], b: FreeWords, new: list[Item]
) -> tuple[list[Match], bool]:
    """The matches, and whether a work bound was hit."""
    matches = []
    if old[0].is_label == new[0].is_label and all(
        items[0].text > items[0].start for items in (old, new)
    ):
        ours, theirs = (range(items[0].start, items[0].text) for items in (old, new))
        matches += _markers(a, ours, b, theirs)
        old, new = ([items[0]._replace(start=items[0].text), *items[1:]] for items in (old, new))
    kept, coarse = _kept(a, old, b, new)
    first = _Point(old[0].start - 1, old[0]), _Point(new[0].start - 1, new[0])
    last = _Point(old[-1].end, old[-1]), _Point(new[-1].end, new[-1])
    for before, after in pairwise([first, *kept, last]):
        if after[0].at > before[0].at + 1 and after[1].at > before[1].at + 1:
            matches += _substituted(
                a, _between(before[0], after[0]), b, _between(before[1], after[1])
            )
        if after is not last:
            matches.append(Match(after[0].at, after[1].at, 1))
    return [match for match in matches if match.size], coarse


def _kept(
    a: FreeWords, old: list[Item], b: FreeWords, new: list[Item]
) -> tuple[list[tuple[_Point, _Point]], bool]:
    ours, theirs = (
        [_Point(at, item) for item in items for at in range(item.start, item.end)]
        for items in (old, new)
    )
    old_ids, new_ids = (
        array("I", [a.ids[at] for at, _ in ours]),
        array("I", [b.ids[at] for at, _ in theirs]),
    )
    matches, coarse = align_words(old_ids, (0, len(ours)), new_ids, (0, len(theirs)))
    kept: list[tuple[_Point, _Point]] = []
    for i, j, size, equal in matches:
        # `(a)` in a sentence may have become a point, but the word `a` alone has not.
        if equal and (size > 1 or all(at >= item.text for at, item in (ours[i], theirs[j]))):
            kept += zip(ours[i : i + size], theirs[j : j + size], strict=True)
    return kept, coarse


def _between(before: _Point, after: _Point) -> _Between:
    start, item = max(before.at + 1, before.item.text), after.item
    if before.item is item:
        return _Between(range(start, after.at), range(0), range(0), False)
    marker = range(item.start, min(item.text, after.at))
    tail, head = range(start, before.item.end), range(item.text, after.at)
    return _Between(tail, marker, head, True, item.is_label)


def _substituted(a: FreeWords, old: _Between, b: FreeWords, new: _Between) -> Iterator[Match]:
    if old.is_divided and not new.is_divided:
        new = _divided(b, new, old)
    elif new.is_divided and not old.is_divided:
        old = _divided(a, old, new)
    yield _one_to_one(old.tail, new.tail)
    if old.is_label == new.is_label:
        yield from _markers(a, old.marker, b, new.marker)
    yield _one_to_one(old.head, new.head)


def _divided(words: FreeWords, whole: _Between, other: _Between) -> _Between:
    """Share wording out around the other text's break, at the best of the cheapest cuts."""
    span = whole.tail
    low, high = sorted((min(len(other.tail), len(span)), max(len(span) - len(other.head), 0)))
    if not other.tail or not other.head:
        low = high = len(span) if other.tail else 0
    cut = max(
        range(high, low - 1, -1),
        key=lambda at: edges.SECTION if at in (0, len(span)) else words.edges[span[at]],
    )
    return whole._replace(tail=span[:cut], head=span[cut:])


def _one_to_one(old: range, new: range) -> Match:
    return Match(old.start, new.start, min(len(old), len(new)), equal=False)


def _markers(a: FreeWords, old: range, b: FreeWords, new: range) -> list[Match]:
    return [Match(i, j, 1, a.ids[i] == b.ids[j]) for i, j in zip(old, new, strict=False)]
