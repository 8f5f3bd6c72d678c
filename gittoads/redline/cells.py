"""The rows of tables in a flat text, and the words that cannot stay if a table is to keep shape."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from gittoads.align.model import Span
from gittoads.redline.flat import FlatText

BAR = re.compile(r"(?<!\S)\|(?!\S)")
_ROW = re.compile(r"^\| .*(?<= )\|$", re.MULTILINE)


class _Cell(NamedTuple):
    column: int
    columns: int


def out_of_their_cells(
    old: FlatText, new: FlatText, kept: Iterable[tuple[int, int]]
) -> Iterator[int]:
    """Of some pairs of an old and a new word, the new ones that must be deleted and inserted.

    A revision cannot carry a word to another column, change a row's width or join two rows.
    """
    ours, theirs = _cells(old), _cells(new)
    last, were_rows = (-1, -1), False
    for i, j in kept if ours and theirs else ():
        lines = old.text.rfind("\n", 0, old.starts[i]), new.text.rfind("\n", 0, new.starts[j])
        are_rows = i in ours and j in theirs
        is_rebroken = (lines[0] == last[0]) != (lines[1] == last[1])
        if (are_rows and ours[i] != theirs[j]) or (is_rebroken and (are_rows or were_rows)):
            yield j
        else:
            last, were_rows = lines, are_rows


def _cells(flat: FlatText) -> dict[int, _Cell]:
    """By the words that are in one."""
    found: dict[int, _Cell] = {}
    for row in _ROW.finditer(flat.text):
        firsts = [flat.word_at(at) for at in bars(flat.text, row.span())]
        for column, words in enumerate(pairwise(firsts)):
            found |= dict.fromkeys(range(*words), _Cell(column, len(firsts) - 1))
    return found


def bars(text: str, span: Span) -> list[int]:
    """Where a span has the edges of cells."""
    start, end = span
    if text.find("|", start, end) < 0:
        return []
    return [bar.start() for bar in BAR.finditer(text, start, end + 1) if bar.start() < end]
