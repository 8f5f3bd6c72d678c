"""The paragraphs that are footnotes, and so no subparagraphs of the provision they stand in."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from gittoads.redline.flat import FlatText

_DEFINITION = re.compile(r"\[\^([^\]\s]+)\]:")


class Note(NamedTuple):
    label: str  # none for all the notes and text boxes of the paragraph before them
    paragraphs: list[int]


def find_notes(
    flat: FlatText, firsts: Sequence[int], opens_provision: Callable[[int], bool]
) -> list[Note]:
    """`firsts` has the first word of each paragraph."""
    if flat.document.extract.unit == "paragraph":
        return list(_anchored(flat, firsts, opens_provision))
    return _defined(flat, firsts) if "[^" in flat.text else []


def _anchored(
    flat: FlatText, firsts: Sequence[int], opens_provision: Callable[[int], bool]
) -> Iterator[Note]:
    """A word processor's notes share their caller's place. So does a whole embedded document."""
    for _, group in groupby(range(len(firsts)), lambda at: flat.document.place(firsts[at])):
        _, *others = group
        if others and not any(map(opens_provision, others)):
            yield Note("", others)


def _defined(flat: FlatText, firsts: Sequence[int]) -> list[Note]:
    """Markdown's, with their indented paragraphs."""
    notes: list[Note] = []
    text = flat.document.text
    for at, word in enumerate(firsts):
        start = text.rfind("\n", 0, flat.document.start(word)) + 1
        if found := _DEFINITION.match(text, start):
            notes.append(Note(found[1], [at]))
        elif notes and notes[-1].paragraphs[-1] == at - 1 and text[start] in " \t":
            notes[-1].paragraphs.append(at)
    return notes
