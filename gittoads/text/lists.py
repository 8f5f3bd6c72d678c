"""Decide how a section's markers nest, by the reading that counts upward with the fewest breaks.

`(i)` after `(h)` is a letter or opens a list of numerals; only what follows can tell. So several
readings are kept, each with the sum of its oddities, and the least odd one wins.
"""

from collections.abc import Iterator
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from gittoads.numerals import Number, comes_next, is_first
from gittoads.text.markers import DECIMAL, Marker, Reading

# How odd each thing is. They matter only against each other and a candidate's `certainty`.
NEW_LIST = 2  # that no colon announced
NEW_LIST_IN_ITS_LIKE = 4  # (a) within (a), at whatever depth
LATE_START = 6  # a list that begins after its first number
GAP = 4  # numbers are missing, as after a repeal
BACKWARD = 11
LONE_ITEM = 4  # a list of one
UNANSWERED_COLON = 3  # an item ends with a colon, and its sibling follows
WRONG_INDENT = 2
OTHER_FORM = 5  # `3)` after `2.`
# Higher keeps more readings and takes longer; lower drops one that a later marker would bear out.
MAX_BEHIND = 8
MAX_READINGS = 6
MAX_DEPTH = 10
REMEMBERED_LISTS = 2000  # most sections are numbered like some other, or like their last version
REMEMBERED_OPTIONS = 5000  # and the others start like some other

_PARAGRAPH_FORMS = ("word", "raised")  # never below another list


class Candidate(NamedTuple):
    marker: Marker
    certainty: int  # how odd it would be if this were no marker
    indent: int | None  # unknown on a heading's line, or before another marker
    announced: bool  # the text before it ends with a colon or a dash
    chained: bool  # it follows another marker directly
    after_prose: bool  # a paragraph without a marker stands between it and the last one


class Placement(NamedTuple):
    depth: int  # from 0
    number: Number
    opens: bool  # it is the first of its list


class _List(NamedTuple):
    style: str
    number: Number  # of its last item
    indent: int | None
    lone: bool
    announced: bool


_Lists = tuple[_List, ...]


class _Path(NamedTuple):
    oddity: int
    lists: _Lists  # those still open, outermost first
    placement: Placement | None
    before: "_Path | None"


@lru_cache(maxsize=REMEMBERED_LISTS)
def place_markers(candidates: tuple[Candidate, ...]) -> tuple[Placement | None, ...]:
    """Where each candidate stands, or None if it is no marker."""
    paths = [_Path(0, (), None, None)]
    for candidate in candidates:
        options = [
            (path.oddity + oddity, lists, placement, path)
            for path in paths
            for oddity, lists, placement in _options(path.lists, candidate)
        ]
        options.sort(key=itemgetter(0))
        best: dict[_Lists, _Path] = {}
        for option in options:
            if option[0] > options[0][0] + MAX_BEHIND or len(best) == MAX_READINGS:
                break
            if option[1] not in best:
                best[option[1]] = _Path(*option)
        paths = list(best.values())
    path = min(paths, key=lambda path: path.oddity + _closing(path.lists))
    placements = []
    while path.before:
        placements.append(path.placement)
        path = path.before
    return tuple(reversed(placements))


def _closing(lists: _Lists) -> int:
    return LONE_ITEM * sum([one.lone for one in lists])


@lru_cache(maxsize=REMEMBERED_OPTIONS)
def _options(lists: _Lists, candidate: Candidate) -> list[tuple[int, _Lists, Placement | None]]:
    """Each way to take a candidate: how odd it is, the lists that are then open, and its place."""
    options: list[tuple[int, _Lists, Placement | None]] = []
    for reading in candidate.marker.readings:
        for opens, find in ((False, _in_open_lists), (True, _in_new_lists)):
            for depth, oddity in find(lists, candidate, reading):
                oddity += _closing(lists[depth + (not opens) :])
                lone = opens and is_first(reading.number)
                announced = candidate.announced if opens else lists[depth].announced
                latest = _List(reading.style, reading.number, candidate.indent, lone, announced)
                placement = Placement(depth, reading.number, opens)
                options.append((oddity, (*lists[:depth], latest), placement))
    return [*options, (candidate.certainty, lists, None)]


def _in_open_lists(
    lists: _Lists, candidate: Candidate, reading: Reading
) -> Iterator[tuple[int, int]]:
    if candidate.chained:
        return
    for depth in reversed(range(len(lists))):
        style, number, indent, *_ = lists[depth]
        if style == reading.style:
            forward = 0 if comes_next(number, reading.number) else GAP
            oddity = forward if reading.number > number else BACKWARD
            if forward and reading.number[0] > number[0] + 3:
                oddity += 2  # so that (i) after (b) is a numeral
        elif style[-2:] == reading.style[-2:] and comes_next(number, reading.number):
            oddity = OTHER_FORM
        else:
            continue
        if indent is not None and candidate.indent is not None and indent != candidate.indent:
            oddity += WRONG_INDENT
        yield depth, oddity + UNANSWERED_COLON * (candidate.announced and not candidate.after_prose)


def _in_new_lists(
    lists: _Lists, candidate: Candidate, reading: Reading
) -> Iterator[tuple[int, int]]:
    if reading.style.startswith(DECIMAL):  # 4.1 is under 4, or else under a section 4
        outer = (at + 1 for at, one in enumerate(lists) if one.number == reading.number[:-1])
        yield min(max(outer, default=0), MAX_DEPTH), LATE_START * (reading.number[-1] > 1)
        return
    start = 0 if is_first(reading.number) or reading.number[0] == 0 else LATE_START
    oddity = start + NEW_LIST * (not (candidate.announced or candidate.chained))
    if candidate.marker.form in _PARAGRAPH_FORMS:
        if not candidate.chained:
            yield 0, oddity
        return
    styles = [one.style for one in lists]
    depths = {len(lists): 0} if len(lists) < MAX_DEPTH else {}
    if not candidate.chained:
        if reading.style in styles:  # a second list in one paragraph
            depths[len(styles) - 1 - styles[::-1].index(reading.style)] = 2
        points = next((at for at, one in enumerate(lists) if at and one.announced), None)
        if candidate.after_prose and points:  # a new subparagraph, with its own list
            depths[len(lists)], depths[points] = 1, 0
        if reading.number == (2,) and reading.style[-1] == "1" and reading.style not in styles:
            depths[0] = -2 * bool(lists)  # the first paragraph goes without a number
    for depth, extra in depths.items():
        if depth < MAX_DEPTH:
            extra += NEW_LIST_IN_ITS_LIKE * (reading.style in styles[:depth])
            indent = lists[depth - 1].indent if depth else None
            if indent is not None and candidate.indent is not None and candidate.indent < indent:
                extra += 2 * WRONG_INDENT
            yield depth, oddity + extra
