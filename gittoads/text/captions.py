"""A title that stands above its article's number belongs to that article, not to the one before."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import islice, takewhile

from gittoads.labels import Heading
from gittoads.numerals import is_first
from gittoads.text.headings import opens_in_lower_case
from gittoads.text.layout import Layout
from gittoads.text.mark import PREAMBLE, Evidence, Mark, Marks
from gittoads.text.markers import match_marker
from gittoads.text.words import count_words

MAX_CAPTION_CHARS = 90
MAX_LINES_ABOVE = 6  # a part, a chapter and an article, each with a title
# Above a number that stands alone, a short line is a title only in a law that is set that way.
SAMPLED_HEADINGS, MIN_SAMPLED_CAPTIONS = 12, 2

_NUMBER = re.compile(r"\A\d{1,3}\. (?=\S+ )")  # Hungarian law numbers these titles
_NUMERAL = r"\A[IVX]{1,6}\. (?=[^.]*$)"
_SENTENCE_ENDS = tuple(".。।)]}”»")


def is_caption(line: str) -> bool:
    """Short, and neither a sentence, an item, nor a note that cites an amending act."""
    if re.fullmatch(r"（[^（）]+）", line):
        return True
    return (
        len(line) <= MAX_CAPTION_CHARS
        and line[:1].isalpha()
        and (line[-1].isalnum() or unicodedata.category(line[-1])[0] == "M" or line[-1] == "?")
        and not opens_in_lower_case(line)
        and not re.search(r"\d{3}", line)
        and not match_marker(line)
    )


def cross_headings(found: Marks, layout: Layout) -> Iterator[tuple[int, Mark]]:
    """A line in capitals between an article's last sentence and the next heading."""
    starts = list(found)
    for span in layout.with_capitals():
        for at in range(
            max(bisect_left(starts, span.start), 1), bisect_left(starts, span.stop + 1)
        ):
            above, mark = found[starts[at - 1]], found[starts[at]]
            if above.role != "provision" or mark.role not in ("provision", "division"):
                continue
            lines = list(islice(layout.lines_before(starts[at]), MAX_LINES_ABOVE))
            titles = list(takewhile(lambda line: is_caption(re.sub(_NUMERAL, "", line[1])), lines))
            if titles and len(titles) < len(lines):
                (first, line), (_, before) = titles[-1], lines[len(titles)]
                is_apart = first > starts[at - 1] + above.words and before.endswith(_SENTENCE_ENDS)
                is_own_title = mark.runs_in and len(titles) == 1 and is_caption(line)
                is_own_title &= not (is_first(mark.number) and mark.kind == above.kind)
                if is_apart and line.isupper() and not is_own_title:
                    yield first, Mark(Heading(line, role="division"), Evidence.STANDS_APART)


def with_captions(found: Marks, layout: Layout) -> Marks:
    starts, marks = [0, *found], [PREAMBLE, *found.values()]
    sample = range(len(marks))[2 : 2 + SAMPLED_HEADINGS]
    is_habit = len(list(_captions(sample, starts, marks, layout, True))) >= MIN_SAMPLED_CAPTIONS
    places = [at for at, mark in enumerate(marks) if is_habit or mark.runs_in]
    captions = list(_captions(places, starts, marks, layout, is_habit))
    if not captions:
        return found
    moved = {}
    for start, first, line in captions:
        mark, title = found[start], line.strip("（）")
        words = count_words(title) + mark.words
        moved[start] = first, mark.but(label_words=0, words=words, title=title)
    return dict(moved.get(start, (start, mark)) for start, mark in found.items())


def _captions(
    places: Iterable[int], starts: list[int], marks: list[Mark], layout: Layout, is_habit: bool
) -> Iterator[tuple[int, int, str]]:
    """The start of each of these headings that has a caption, with its first word and text."""
    for at in places:
        start, mark, above = starts[at], marks[at], marks[at - 1]
        if mark.role != "provision" or mark.title or not start:
            continue
        lines = layout.lines_before(start)
        first, line = next(lines)
        floor = starts[at - 1] + above.words
        if first < floor or not is_caption(_NUMBER.sub("", line) if mark.runs_in else line):
            continue
        if line[0] == "（":
            is_apart = first > floor or above.role != "provision"
        elif above is PREAMBLE or not above.kind:  # it may be the title of the law
            is_apart = is_habit and not line.isupper()
        elif first == floor:  # it may be the title of a chapter, or all of an article's text
            is_apart = above.role == "division" and bool(above.title)
        else:
            _, before = next(lines)
            is_apart = before.endswith(_SENTENCE_ENDS) or (
                is_caption(before) and (is_habit or above.role == "division")
            )
        if is_apart:
            yield start, first, line
