"""Which unchanged stretches of a page are folded away. A mark or a flag never is."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from gittoads.options import Context
from gittoads.redline.contents import Entry, walk
from gittoads.redline.parts import Part, Row
from gittoads.text.words import count_words, is_unspaced

# Paragraphs shorter than this together are left open. Lower folds a line into a line; higher
# leaves more to read past.
MIN_FOLDED_WORDS = 30  # twice as many in scripts without spaces


class Passage(NamedTuple):
    """Rows of one provision that follow each other."""

    rows: list[Row]
    is_folded: bool


class Stretch(NamedTuple):
    """Provisions that follow each other."""

    parts: list[tuple[Part, list[Passage]]]
    is_folded: bool


def stretches_of(
    parts: Sequence[Part], contents: Sequence[Entry], context: Context
) -> Iterator[Stretch]:
    """The headings over a change stay open. What was moved is folded apart from what stayed."""
    notable = {entry.part.anchor for entry in walk(contents) if entry.is_notable}

    def state(part: Part) -> tuple[bool, bool]:
        is_open = part.anchor in notable or context == "all"
        return is_open, not is_open and part.is_moved

    for (is_open, _), group in groupby(parts, state):
        shown = [(part, list(_passages(part, context if is_open else "all"))) for part in group]
        yield Stretch(shown, not is_open and any(part.rows for part, _ in shown))


def _passages(part: Part, context: Context) -> Iterator[Passage]:
    is_own = part.is_changed or part.flag_count
    if context != "paragraph" and (context != "section" or is_own):
        yield Passage(part.rows, False)
        return
    rows = zip(_needed(part.rows), part.rows, strict=True)
    for (is_open, _), group in groupby(rows, lambda pair: (pair[0], pair[1].is_moved)):
        run = [row for _, row in group]
        yield Passage(run, not is_open and _is_long(run))


def _is_long(rows: Sequence[Row]) -> bool:
    text = " ".join(line.text for row in rows[:MIN_FOLDED_WORDS] for line in row.lines)
    return count_words(text) >= MIN_FOLDED_WORDS * (1 + is_unspaced(text[:20]))


def _needed(rows: Sequence[Row]) -> list[bool]:
    """Those with a mark or a flag, and the words that lead in to such a point."""
    needed, level = [], 0
    for row in reversed(rows):
        depth = max(row.lines[0].depth, 0)
        needed.append(row.is_changed or bool(row.flag_count) or depth < level)
        if needed[-1]:
            level = depth
    return needed[::-1]
