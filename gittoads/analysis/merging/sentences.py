"""Divide a source into the units that are merged: sentences, headings, points and rows."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise, starmap
from operator import itemgetter

from gittoads.characters import visible
from gittoads.text.document import Document
from gittoads.text.markers import match_marker
from gittoads.text.words import UNSPACED

PARAGRAPH = "\n\n"
# A full stop after a capitalised word this short may only abbreviate it. Lower lets two edits of
# one sentence combine; higher makes a conflict of edits to two.
MAX_ABBREVIATION_CHARS = 5

# The mark of a block quotation is layout where its text is only wrapped.
_GAP = r"[ \t]*+(?:\n[ \t]*+(?:\n[ \t\n]*+|(?:>[ \t]*+)*+))?"
_WIDE = f"{UNSPACED}，。；：、"
_TOKEN = re.compile(rf"({_GAP})([{_WIDE}]|[^ \t\n{_WIDE}-]*+-+|[^ \t\n{_WIDE}-]+|\Z)")
_STOP = re.compile(
    rf"(?:(?<=[.!?؟।።۔])[)\]\"'”’»*_]*+(?=[ \t\n])|(?<=[。！？])[」』）”]*+)({_GAP})"
)
_LINE = re.compile(rf"(?=[ \t]*+\n){_GAP}")
_MARKUP_LINE = re.compile(
    r"[#=|•]|[-*+–—][ \t]|```|~~~|\\(?:item|begin|end|\w*section)\b|\.\. |:\w"
)
_CLOSING_LINE = re.compile(
    r"(?m)^[ \t]*+(?:[#|]|=+ |```|~~~|\\(?:begin|end|\w*section)\b|[-=~]{3,}$).*\Z"
)
_BEFORE_ITEM = (*".:;,—–-：；。)", "and", "or", "et", "ou", "und", "oder")

Span = tuple[int, int]


class Sentences:
    """`gaps` are the spans of white space between the units, with one before and one after all."""

    def __init__(self, document: Document) -> None:
        self.document, self.text = document, document.text
        self.gaps = sorted(set(self._gaps(document.extract.start)))
        self._keys: dict[int, tuple[str, ...]] = {}

    def __len__(self) -> int:
        return len(self.gaps) - 1

    def wording(self, unit: int) -> str:
        return self.text[self.gaps[unit][1] : self.gaps[unit + 1][0]]

    def space_before(self, unit: int) -> str:
        return self.text[slice(*self.gaps[unit])]

    def key(self, unit: int) -> tuple[str, ...]:
        """All that it says, markup and punctuation too, without its wrapping."""
        if unit not in self._keys:
            self._keys[unit] = tuple(token for _, token in tokens(self.wording(unit)))
        return self._keys[unit]

    @cached_property
    def first_words(self) -> list[int]:
        """Of each unit, and then the number of words. Ask only once `gaps` are final."""
        return [*(self.document.word_at(end) for _, end in self.gaps[:-1]), self.document.size]

    @cached_property
    def headings(self) -> dict[int, str]:
        """The units that open a section, with its label as labels are compared."""
        document = self.document
        starts = zip(document.section_starts, document.headings, strict=False)
        firsts = self.first_words
        return {bisect_right(firsts, word) - 1: mark.key for word, mark in starts if mark.words}

    @cached_property
    def sections(self) -> list[range]:
        """All the units, divided at the headings."""
        return list(starmap(range, pairwise(sorted({0, *self.headings, len(self)}))))

    @cached_property
    def labelled(self) -> dict[str, list[range]]:
        found: dict[str, list[range]] = {}
        for section in self.sections:
            if section[0] in self.headings:
                found.setdefault(self.headings[section[0]], []).append(section)
        return found

    def heading_of(self, unit: int) -> int | None:
        first = self.sections[bisect_right(self.sections, unit, key=itemgetter(0)) - 1][0]
        return first if first in self.headings else None

    def _gaps(self, front_matter: int) -> Iterator[Span]:
        text, document = self.text, self.document
        first, last = len(text) - len(text.lstrip(" \t\n")), len(text.rstrip(" \t\n"))
        if first > last:
            yield 0, len(text)
            return
        yield from ((0, first), (last, len(text)))
        openings = {document.start(word) for word in document.section_starts}
        openings.update(
            document.start(document.body(at).start) for at in range(len(document.headings))
        )
        done = first
        for line in _LINE.finditer(text, first, last):
            start, end = line.span()
            if (
                start < front_matter
                or is_paragraph_break(line[0])
                or self._opens_line(done, start, end, openings)
            ):
                yield start, end
            done = end
        for stop in _STOP.finditer(text, max(first, front_matter), last):
            if stop.end() < last and _ends_sentence(text, stop.start(), stop.end()):
                yield stop.span(1)

    def _opens_line(self, before: int, start: int, end: int, openings: set[int]) -> bool:
        """Whether the line from `end` on starts something, and the one before it is not wrapped."""
        text, document = self.text, self.document
        if _MARKUP_LINE.match(text, end) or _CLOSING_LINE.match(text[before:start]):
            return True
        if document.start(document.word_at(end)) in openings:
            return True
        marker = text.endswith(_BEFORE_ITEM, before, start) and match_marker(text, end)
        return bool(marker and marker[0].form != "bare")


def _ends_sentence(text: str, stop: int, following: int) -> bool:
    """In doubt it does not: a longer sentence can only turn a merge into a conflict."""
    opening = visible(text[following : following + 6]).lstrip("\"'“‘«„([*_¿¡ \xa0")[:1]
    if text[stop - 1] != ".":
        return not opening.islower()
    word = (text[max(stop - 20, 0) : stop - 1].split() or [""])[-1].lstrip("(\"'“‘«„*_")
    is_short = (
        len(word) <= MAX_ABBREVIATION_CHARS and not word.islower() and not word[-1:].isdigit()
    )
    is_marker = (
        text[max(stop - len(word) - 2, 0) : stop - len(word) - 1] in ("", "\n") and len(word) <= 4
    )
    has_case = word.upper() != word.lower()
    is_abbreviated = ("." in word and has_case) or (has_case and (is_short or len(word) <= 2))
    return opening.isalpha() and not opening.islower() and not (is_abbreviated or is_marker)


def is_paragraph_break(space: str) -> bool:
    return space.count("\n") > 1


def tokens(text: str) -> list[tuple[str, str]]:
    """Each with the space before it. A break between paragraphs is a token, with no space."""
    found = []
    for space, token in _TOKEN.findall(text):
        if is_paragraph_break(space):
            found += [(space, PARAGRAPH), ("", token)]
        elif token:
            found.append((space, token))
    return found
