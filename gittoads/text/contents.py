"""Recognise a table of contents, whose lines look like headings."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from gittoads.numerals import comes_next
from gittoads.text.layout import Layout
from gittoads.text.mark import Evidence, Mark, Marks, unprinted

MIN_OPENING_WORDS = 300  # a table of contents starts within these, or the first tenth
MAX_CONTENTS_LINE_WORDS = 20
MAX_NUMBERS_WORDS = 60  # a division's title, a note on it, and the numbers of its articles
MAX_CHECKED, OPENING_CHARS = 3, 8  # entries, and how much of each is looked for again
CONTENTS = unprinted("(contents)")

_NUMBERS = r"(?:Art\.|§§?) ?\d[\w/.]*(?:(?:[-–]|, )\d[\w/.]*)*$"
_LEADERS = r"\.{6} ?(?:\w+\.? )?\d"


def without_contents(found: Marks, text: str, layout: Layout) -> Marks:
    for start in _by_divisions(found, layout) or list(_at_the_opening(found, layout)):
        del found[start]
    listed = sorted(_with_leaders(found, text, layout)) if layout.has_rows_of_dots() else []
    # After the law it is a section of its own, so that it is no part of the last article.
    closes = bool(listed) and listed[-1] == max(found)
    for start in listed[closes:]:
        del found[start]
    if closes:
        found[listed[0]] = CONTENTS
    return found


def _by_divisions(found: Marks, layout: Layout) -> list[int]:
    """A table that gives each division's title, and under it only the numbers of its articles."""
    listed: Marks = {}
    for (start, mark), (stop, following) in pairwise(found.items()):
        if not listed and not mark.kind:
            continue
        first = next(iter(listed.values()), mark)
        is_short = stop - start <= mark.words + MAX_NUMBERS_WORDS
        if first.role != "division" or (mark.kind and mark.evidence == Evidence.MARKUP):
            return []
        line = layout.line_before(stop)
        has_wording = mark.role == "provision" and (mark.runs_in or stop > start + mark.words)
        if not is_short or (has_wording and line.endswith((".", "。", ";", ":"))):
            return []
        listed[start] = mark
        if (following.key, following.title) == (first.key, first.title):
            entries = [start for start, mark in listed.items() if mark.kind]
            has_numbers = any(re.match(_NUMBERS, line) for _, line in layout.lines_before(stop))
            return entries if has_numbers and len(entries) > 1 else []
    return []


def _with_leaders(found: Marks, text: str, layout: Layout) -> Iterator[int]:
    """Headings that occur twice, and have a row of dots before the next, as a form has not."""
    counts = Counter(mark.key for mark in found.values())
    starts = [*found, layout.firsts[-1]]
    listed = False
    for (start, stop), mark in reversed(list(zip(pairwise(starts), found.values(), strict=True))):
        span = (
            layout.end(start + 1),
            layout.end(min(stop, start + MAX_CONTENTS_LINE_WORDS + mark.words)),
        )
        is_bare = stop - start <= mark.words
        listed = (
            counts[mark.key] > 1
            and mark.evidence < Evidence.MARKUP
            and (bool(re.compile(_LEADERS).search(text, *span)) or (listed and is_bare))
        )
        if listed:
            yield start


def _at_the_opening(found: Marks, layout: Layout) -> Iterator[int]:
    """The headings of a table of contents: a series without text, whose labels come again."""
    total = layout.firsts[-1]
    starts, marks = [*found, total], list(found.values())
    opening = bisect_right(starts, max(total // 10, MIN_OPENING_WORDS), hi=len(marks))
    markup = Evidence.MARKUP
    if all(mark.evidence == markup for mark in marks):
        return
    last_seen: dict[str, int] = {}
    first = 0
    while first < opening:
        series = _series(starts, marks, first, layout)
        # Title I, Chapter 1 and Article 1 also stand together, but a list repeats a kind.
        repeats = len(series) > 1 and len({_kind(marks[at]) for at in series}) < len(series)
        if repeats and any(marks[at].evidence < markup for at in series):
            last_seen = last_seen or {mark.label.casefold(): at for at, mark in enumerate(marks)}
            listed = _listed(marks, series, last_seen)
            provisions = [at for at in listed if marks[at].role != "division"][:MAX_CHECKED]
            if not any(_has_own_text(at, starts, marks, layout) for at in provisions):
                yield from map(starts.__getitem__, listed)
        first = series.stop


def _has_own_text(at: int, starts: list[int], marks: list[Mark], layout: Layout) -> bool:
    """Whether the words on a heading's line are a short provision, not a title that recurs."""

    def opening(index: int) -> str:
        line = layout.line_before(starts[index] + marks[index].label_words + 1)
        return line[len(marks[index].label) :].strip(" .:—–-")[:OPENING_CHARS].casefold()

    if not marks[at].runs_in:
        return False
    later = (index for index in range(at + 1, len(marks)) if marks[index].key == marks[at].key)
    return all(marks[index].runs_in and opening(index) != opening(at) for index in later)


def _kind(mark: Mark) -> str:
    return mark.kind or mark.label[:3]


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
    if series.stop < len(marks):  # a list would name what follows it
        last, following = marks[listed[-1]], marks[series.stop]
        is_next = last.kind == following.kind and comes_next(last.number, following.number)
        if is_next and last_seen[following.label.casefold()] == series.stop:
            return []
    # The first real provision may follow directly, under a label that comes again.
    *others, final = ((_kind(marks[at]), bool(marks[at].title)) for at in listed)
    last = marks[listed[-1]]
    has_same_title = last.title and last.title == marks[last_seen[last.label.casefold()]].title
    is_real = listed[-1] == series[-1] and final not in others and not has_same_title
    return listed[:-1] if is_real else listed


def _series(starts: list[int], marks: list[Mark], first: int, layout: Layout) -> range:
    """The headings from `first` on that have at most a title between them."""
    stop = first + 1
    while stop < len(marks):
        before = marks[stop - 1]
        text = starts[stop] - starts[stop - 1] - before.words
        if text > (0 if before.title else MAX_CONTENTS_LINE_WORDS):
            break
        if marks[stop].label.casefold() == marks[first].label.casefold():
            break
        block = layout.blocks[bisect_right(layout.firsts, starts[stop] - 1) - 1]
        is_below = not block.marks or not (before.title or before.runs_in)
        if text and is_below and layout.line_before(starts[stop]).endswith((".", "。", ":", ";")):
            break  # a sentence of its own
        stop += 1
    return range(first, stop)
