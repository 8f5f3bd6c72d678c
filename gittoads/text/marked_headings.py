"""Publishers mark more lines as headings than there are provisions."""

from itertools import compress, count, islice, pairwise
from operator import attrgetter, eq

from gittoads.text.blocks import Layout
from gittoads.text.mark import PREAMBLE, Marks
from gittoads.text.markers import match_marker
from gittoads.text.nesting import has_text


def one_for_each_provision(found: Marks, layout: Layout) -> Marks:
    return _without_repeats(_with_titles(_without_markers(found)), layout)


def _without_markers(found: Marks) -> Marks:
    """Some publishers set the `1.` and `a)` within an article as headings too."""
    if {"", "#"}.isdisjoint(map(attrgetter("kind"), islice(found.values(), 1, None))):
        return found
    kept: Marks = {}
    host = PREAMBLE
    for start, mark in found.items():
        is_within = host.role == "provision" and host.kind not in ("", "#")
        if is_within and mark.level >= host.level and mark.kind in ("", "#") and not mark.title:
            marker = match_marker(mark.label)
            if mark.label in ("-", "–") or (marker and marker[1] == len(mark.label)):
                continue
        kept[start] = host = mark
    return kept


def _with_titles(found: Marks) -> Marks:
    """Markup often gives an article's number one heading, and its title the next."""
    if all(map(attrgetter("kind"), islice(found.values(), 1, None))):
        return found
    for (start, mark), (below, title) in list(pairwise(found.items())):
        is_number = mark.kind and mark.role in ("provision", "") and not mark.title
        is_title = not (title.kind or title.role) and not 0 < title.level < mark.level
        if is_number and is_title and below == start + mark.words:
            found[start] = mark._replace(title=title.label, words=mark.words + title.words)
            del found[below]
    return found


def _without_repeats(found: Marks, layout: Layout) -> Marks:
    """A converter heads each article with its number, and the text then opens with it again."""
    levels = set(map(attrgetter("level"), found.values()))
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
