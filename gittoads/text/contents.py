"""Recognise a table of contents, whose lines look like headings."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import count
from operator import attrgetter

from gittoads.text.blocks import Layout
from gittoads.text.mark import Evidence, Mark

MIN_OPENING_WORDS = 300  # a table of contents starts within these, or the first tenth
MAX_CONTENTS_LINE_WORDS = 20


def contents_lines(found: dict[int, Mark], layout: Layout) -> Iterator[int]:
    """The headings of a table of contents: a series without text, whose labels come again."""
    total = layout.firsts[-1]
    starts, marks = [*found, total], list(found.values())
    opening = bisect_right(starts, max(total // 10, MIN_OPENING_WORDS), hi=len(marks))
    last_seen: dict[str, int] = {}
    first = 0
    while first < opening:
        series = _series(starts, marks, first, layout)
        # Title I, Chapter 1 and Article 1 also stand together, but a list repeats a kind.
        if len({_kind(marks[at]) for at in series}) < len(series):
            last_seen = last_seen or dict(
                zip(map(str.casefold, map(attrgetter("label"), marks)), count(), strict=False)
            )
            yield from (starts[at] for at in _listed(marks, series, last_seen))
        first = series.stop


def _kind(mark: Mark) -> str:
    return mark.label[:3]


def _listed(marks: list[Mark], series: range, last_seen: dict[str, int]) -> list[int]:
    """The headings of a series that come again later, if they are enough to make it a list."""
    listed = [
        at
        for at in series
        if marks[at].evidence < Evidence.MARKUP
        and last_seen[marks[at].label.casefold()] >= series.stop
    ]
    if len({_kind(marks[at]) for at in listed}) == len(listed) or len(listed) <= len(series) // 2:
        return []
    # The first real provision may follow directly, under a label that comes again.
    *others, final = ((_kind(marks[at]), bool(marks[at].title)) for at in listed)
    return listed[:-1] if listed[-1] == series[-1] and final not in others else listed


def _series(starts: list[int], marks: list[Mark], first: int, layout: Layout) -> range:
    """The headings from `first` on that have at most a title between them."""
    stop = first + 1
    while stop < len(marks) and marks[stop].label.casefold() != marks[first].label.casefold():
        before = marks[stop - 1]
        text = starts[stop] - starts[stop - 1] - before.words
        if text > (0 if before.title else MAX_CONTENTS_LINE_WORDS):
            break
        block = layout.blocks[bisect_right(layout.firsts, starts[stop] - 1) - 1]
        if text and not block.marks and block.plain.rstrip().endswith((".", "。")):
            break  # a sentence of its own
        stop += 1
    return range(first, stop)
