"""Publishers mark more lines as headings than there are provisions."""

from bisect import bisect_left
from itertools import compress, count
from operator import eq

from gittoads.text.layout import Layout
from gittoads.text.mark import PREAMBLE, Marks
from gittoads.text.markers import match_marker
from gittoads.text.nesting import has_text


def one_for_each_provision(found: Marks, layout: Layout) -> Marks:
    # Only those without a label's word can be markers or titles, and a code has few of them.
    unnamed = [start for start, mark in found.items() if mark.kind in ("", "#")]
    if unnamed:
        _drop_markers(found, unnamed)
        _join_titles(found, unnamed)
    return _without_repeats(found, layout)


def _with_previous(found: Marks, some: list[int]) -> list[tuple[int, int]]:
    """The starts of some headings, each after that of the heading before it."""
    starts = list(found)
    places = (bisect_left(starts, start) for start in some if start in found)
    return [(starts[at - 1], starts[at]) for at in places if at]


def _drop_markers(found: Marks, unnamed: list[int]) -> None:
    """Some publishers set the `1.` and `a)` within an article as headings too."""
    host = PREAMBLE
    for previous, start in _with_previous(found, unnamed):
        mark, host = found[start], found.get(previous, host)
        is_within = host.role == "provision" and host.kind not in ("", "#")
        if is_within and mark.level >= host.level and not mark.title:
            marker = match_marker(mark.label)
            if mark.label in ("-", "–") or (marker and marker[1] == len(mark.label)):
                del found[start]


def _join_titles(found: Marks, unnamed: list[int]) -> None:
    """Markup often gives an article's number one heading, and its title the next."""
    for start, below in _with_previous(found, unnamed):
        mark, title = found.get(start, PREAMBLE), found[below]
        # A heading of a lower level under a chapter's number is the first of its parts.
        is_holder = mark.role == "division" and mark.level not in (0, title.level)
        is_number = mark.kind and not (mark.title or is_holder or mark.role == "annex")
        is_title = not (title.kind or title.role) and not 0 < title.level < mark.level
        if is_number and is_title and below == start + mark.words:
            found[start] = mark.but(title=title.label, words=mark.words + title.words)
            del found[below]


def _without_repeats(found: Marks, layout: Layout) -> Marks:
    """A converter heads each article with its number, and the text then opens with it again."""
    levels = {mark.level for mark in found.values() if mark.role == "provision"}
    if 0 not in levels or len(levels) == 1:
        return found
    starts = [start for start, mark in found.items() if mark.role == "provision"]
    numbers = [found[start].number[-1:] for start in starts]
    for at in compress(count(), map(eq, numbers, numbers[1:])):
        start, below = starts[at : at + 2]
        mark, again = found.get(start), found[below]
        if not mark or not mark.level or again.level:
            continue
        is_same = (mark.kind, mark.number) == (again.kind, again.number)
        if (is_same or mark.key.endswith(again.key)) and not has_text(mark, start, below, layout):
            title, words = mark.title or again.title, below - start + again.words
            found[start] = mark.but(title=title, words=words)
            for word in range(start + 1, below + 1):
                found.pop(word, None)
    return found
