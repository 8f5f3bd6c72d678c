"""Paragraphs that were split, joined or indented, among the words that were kept.

No word changes, yet the sense can: closing words drawn into a list's last item no longer qualify
the items before it.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from typing import Literal

from gittoads.align.model import Step
from gittoads.text.document import Document

Structure = Literal["split", "joined", "indented", "outdented"]

SHORT_STRETCH_WORDS = 200  # a longer one is halved first, so equal text costs one comparison
DOUBLE_SPACED_SHARE = 0.25  # of blank lines in mid-sentence; closing words are far rarer
MIN_DOUBLE_SPACED_LINES = 5
TAB_COLUMNS = 4

_OPENS_LINE, _OPENS_PARAGRAPH = 1, 2
_LINE_BREAK = re.compile(r"\n(?P<blank>(?:[ \t\xa0>]*+\n)++(?!\f))?")
_ITEM = re.compile(r"[ \t>]*+(?:[-*+•]|\(?\w{1,4}[.)°]\)?)\s")


class Paragraphs:
    """Where a document's paragraphs and list items start, and how deep they stand."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self._levels: dict[int, list[int]] = {}

    @cached_property
    def is_guessed(self) -> bool:
        """Its blank lines say nothing: it is a print, or has one after every line."""
        document = self.document
        if document.extract.paragraphs_guessed:
            return True
        midway = len(re.findall(r"\n(?<=\w\n)\n+ *+[a-zß-ÿа-я]{2,}+ ", document.text))
        blank_lines = document.text.count("\n\n")
        return midway >= max(DOUBLE_SPACED_SHARE * blank_lines, MIN_DOUBLE_SPACED_LINES)

    def starts(self, first: int, stop: int) -> dict[int, int]:
        """The words of a range that open a paragraph or an item's line, counted from its first."""
        document = self.document
        found: dict[int, int] = {}
        for match in _LINE_BREAK.finditer(document.text, document.end(first), document.end(stop)):
            if match["blank"] or _ITEM.match(document.text, match.end()):
                at = document.word_at(match.end()) - first
                found[at] = _OPENS_PARAGRAPH if match["blank"] else found.get(at, _OPENS_LINE)
        return {at: kind for at, kind in found.items() if at < stop - first}

    def follows(self, earlier: int, word: int) -> bool:
        """Whether a word opens the next paragraph of the section in which `earlier` opens one."""
        same_section = self.document.section_of(earlier) == self.document.section_of(word)
        return same_section and not self.starts(earlier + 1, word)

    def parts_lines(self, word: int) -> bool:
        """Whether a heading, a row or a page ends at a line break before a word."""
        document = self.document
        gap = document.text[document.end(word) : document.start(word)]
        section = document.section_of(word)
        at_heading = word in (document.section_starts[section], document.body(section).start)
        return "\f" in gap or ("\n" in gap and (at_heading or "|" in gap))

    def indent(self, word: int) -> int:
        text, start = self.document.text, self.document.start(word)
        line = text[text.rfind("\n", 0, start) + 1 : start]
        return len(line.removesuffix(line.lstrip(" \t\xa0>")).expandtabs(TAB_COLUMNS))

    def level(self, word: int) -> int:
        """The rank of its indentation in its section, which another house style leaves as it is."""
        section = self.document.section_of(word)
        if section not in self._levels:
            body = self.document.body(section)
            starts = {body.start + at for at in self.starts(body.start, body.stop)} | {*body[:1]}
            self._levels[section] = sorted(set(map(self.indent, starts)))
        return bisect_left(self._levels[section], self.indent(word))


def find_structure(old: Paragraphs, new: Paragraphs, step: Step) -> Iterator[tuple[int, Structure]]:
    """The changes in a kept step, each at a word counted from the step's first."""
    if old.document.extract.format != new.document.extract.format:
        return  # each format has its own idea of a paragraph
    for first, size in _differing(old.document, new.document, step, 0, step.old_end - step.old):
        i, j = step.old + first, step.new + first
        ours, theirs = old.starts(i, i + size), new.starts(j, j + size)
        for at in sorted(ours | theirs):
            if at in ours and at in theirs:
                change = _of_level(old, i + at, new, j + at) if step.move is None else None
            elif not first + at:  # the words before it are not the same
                change = None
            elif ours.get(at) == _OPENS_PARAGRAPH:
                change = None if new.parts_lines(j + at) else "joined"
            else:
                is_new = theirs.get(at) == _OPENS_PARAGRAPH and not old.parts_lines(i + at)
                change = "split" if is_new else None
            if change and not (old.is_guessed or new.is_guessed):
                yield first + at, change


def _of_level(old: Paragraphs, i: int, new: Paragraphs, j: int) -> Structure | None:
    if old.indent(i) == new.indent(j) or j not in new.document.body(new.document.section_of(j)):
        return None
    before, after = old.level(i), new.level(j)
    return None if before == after else "indented" if after > before else "outdented"


def _differing(
    old: Document, new: Document, step: Step, first: int, size: int
) -> Iterator[tuple[int, int]]:
    """Short stretches of a step, each with the gap before it, that are not written alike."""
    i, j = step.old + first, step.new + first
    ours, theirs = (
        old.text[old.end(i) : old.end(i + size)],
        new.text[new.end(j) : new.end(j + size)],
    )
    if ours == theirs or "\n" not in ours + theirs:
        return
    if size <= SHORT_STRETCH_WORDS:
        yield first, size
    else:
        yield from _differing(old, new, step, first, size // 2)
        yield from _differing(old, new, step, first + size // 2, size - size // 2)
