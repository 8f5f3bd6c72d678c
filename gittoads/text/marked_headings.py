"""Publishers mark more lines as headings than there are provisions."""

from itertools import compress, count
from operator import eq

from gittoads.text.blocks import Layout
from gittoads.text.mark import PREAMBLE, Mark, Marks
from gittoads.text.markers import match_marker
from gittoads.text.nesting import has_text


def one_for_each_provision(found: Marks, layout: Layout) -> Marks:
    _drop_markers(found)
    _join_titles(found)
    return _without_repeats(found, layout)


def _of_kinds(marks: list[Mark], kinds: tuple[str, ...]) -> list[int]:
    """The headings of some kinds, other than the first. They are few among a code's thousands."""
    return [at for at, mark in enumerate(marks) if mark.kind in kinds and at]


def _drop_markers(found: Marks) -> None:
    """Some publishers set the `1.` and `a)` within an article as headings too."""
    starts, marks = list(found), list(found.values())
    host = PREAMBLE
    for at in _of_kinds(marks, ("", "#")):
        mark, host = marks[at], found.get(starts[at - 1], host)
        is_within = host.role == "provision" and host.kind not in ("", "#")
        if is_within and mark.level >= host.level and not mark.title:
            marker = match_marker(mark.label)
            if mark.label in ("-", "–") or (marker and marker[1] == len(mark.label)):
                del found[starts[at]]


def _join_titles(found: Marks) -> None:
    """Markup often gives an article's number one heading, and its title the next."""
    starts, marks = list(found), list(found.values())
    for at in _of_kinds(marks, ("",)):
        (start, below), (mark, title) = starts[at - 1 : at + 1], marks[at - 1 : at + 1]
        is_number = mark.kind and mark.role in ("provision", "") and not mark.title
        is_title = not title.role and not 0 < title.level < mark.level
        if is_number and is_title and below == start + mark.words:
            found[start] = mark._replace(title=title.label, words=mark.words + title.words)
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
            found[start] = mark._replace(title=title, words=words)
            for word in range(start + 1, below + 1):
                found.pop(word, None)
    return found
