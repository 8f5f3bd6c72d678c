"""Paragraphs that were split, joined or indented, among the words that were kept or beside them.

No word changes, yet the sense can: closing words drawn into a list's last item no longer qualify
the items before it.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from gittoads.align.model import Step
from gittoads.analysis.itemised import BROKEN_SENTENCE
from gittoads.text.document import Document

Structure = Literal["split", "joined", "indented", "outdented"]

SHORT_STRETCH_WORDS = 200  # a longer one is halved first, so equal text costs one comparison
DOUBLE_SPACED_SHARE = 0.25  # of blank lines in mid-sentence; closing words are far rarer
MIN_DOUBLE_SPACED_LINES = 5
TAB_COLUMNS = 4
MIN_ANCHOR_WORDS = 3  # kept on each side of a change; fewer are often a chance match
MAX_REWORDED_WORDS = 8  # deeper in a longer change, a break is just part of the new or lost text

_OPENS_LINE, _OPENS_PARAGRAPH = 1, 2
_LINE_BREAK = r"\n(?P<blank>(?:[ \t\xa0>]*+\n)++(?!\f))?"
_ITEM = r"[ \t>]*+(?:[-*+•]|\(?\w{1,4}[.)°]\)?)\s"
_BLOCK_TAG = r"(?i)<(?:(?P<item>li)|/?(?:p|div|ul|ol|blockquote))[ >]"
_PARTING_TAG = r"(?i)<(?:t[dhr]|d[dt]|h[1-6r]|br)[ />]"


def _has_breaks(document: Document, start: int, end: int) -> bool:
    """Whether a span has a line break, or what may be a tag."""
    return document.text.find("\n", start, end) >= 0 or document.text.find("<", start, end) >= 0


class Paragraphs:
    """Where a document's paragraphs and list items start, and how deep they stand."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self._levels: dict[range, list[int]] = {}

    @cached_property
    def is_double_spaced(self) -> bool:
        """Its blank lines say nothing: it has one after every line."""
        text = self.document.text
        midway = len(re.findall(BROKEN_SENTENCE, text))
        is_many = midway >= MIN_DOUBLE_SPACED_LINES
        return is_many and midway >= DOUBLE_SPACED_SHARE * text.count("\n\n")

    def starts(self, first: int, stop: int) -> dict[int, int]:
        """The words of a range that open a paragraph or an item's line, counted from its first."""
        document = self.document
        found: dict[int, int] = {}
        span = document.end(first), document.end(stop)
        if not _has_breaks(document, *span):
            return found
        opens_item = re.compile(_ITEM).match
        for match in re.compile(_LINE_BREAK).finditer(document.text, *span):
            if match["blank"] or opens_item(document.text, match.end()):
                at = document.word_at(match.end()) - first
                found[at] = _OPENS_PARAGRAPH if match["blank"] else found.get(at, _OPENS_LINE)
        if self._has_tags(*span):
            for match in re.compile(_BLOCK_TAG).finditer(document.text, *span):
                if document.plain[match.start()] == " ":  # else it is quoted
                    at = document.word_at(match.end()) - first
                    found[at] = found.get(at, _OPENS_LINE) if match["item"] else _OPENS_PARAGRAPH
        return {at: kind for at, kind in found.items() if at < stop - first}

    def _has_tags(self, start: int, end: int) -> bool:
        document = self.document
        return document.extract.syntax == "markdown" and "<" in document.text[start:end]

    def follows_tag(self, word: int, pattern: str = _BLOCK_TAG) -> bool:
        start, end = self.document.gap(word)
        return self._has_tags(start, end) and bool(
            re.search(pattern, self.document.text[start:end])
        )

    def follows(self, earlier: int, word: int) -> bool:
        """Whether a word opens the next paragraph of the section in which `earlier` opens one."""
        same_section = self.document.section_of(earlier) == self.document.section_of(word)
        return same_section and not self.starts(earlier + 1, word)

    def parts_lines(self, word: int) -> bool:
        """Whether a label ends before a word, or a heading, a row or a page at a line break."""
        document = self.document
        gap = document.text[slice(*document.gap(word))]
        section = document.section_of(word)
        at_heading = word in (document.section_starts[section], document.body(section).start)
        follows_label = document.section_starts[section] < word == document.label_end(section)
        if follows_label or "\f" in gap or self.follows_tag(word, _PARTING_TAG):
            return True
        return "\n" in gap and (at_heading or "|" in gap)

    def indent(self, word: int) -> int:
        text, start = self.document.text, self.document.start(word)
        line = text[text.rfind("\n", 0, start) + 1 : start]
        return len(line.removesuffix(line.lstrip(" \t\xa0>")).expandtabs(TAB_COLUMNS))

    def level(self, word: int, passage: range | None) -> int:
        """The rank of its indentation in its section, which another house style leaves as it is.

        In a moved passage it is the rank in that passage, whose new section has other levels.
        """
        words = self.document.body(self.document.section_of(word))
        if passage is not None:
            words = range(max(words.start, passage.start), min(words.stop, passage.stop))
        if words not in self._levels:
            starts = {words.start + at for at in self.starts(words.start, words.stop)}
            self._levels[words] = sorted(set(map(self.indent, {*starts, *words[:1]})))
        return bisect_left(self._levels[words], self.indent(word))


class Restructured(NamedTuple):
    old: int  # the word after the break, or after where it would be, on each side
    new: int
    structure: Structure


def _comparable(old: Paragraphs, new: Paragraphs) -> bool:
    """Each format has its own idea of a paragraph, and a print has none."""
    ours, theirs = old.document.extract, new.document.extract
    return ours.format == theirs.format and not (
        ours.paragraphs_guessed or theirs.paragraphs_guessed
    )


def find_structure(old: Paragraphs, new: Paragraphs, step: Step) -> Iterator[Restructured]:
    """The changes in a kept step."""
    if not _comparable(old, new):
        return
    for first, size in _differing(old.document, new.document, step, 0, step.old_end - step.old):
        i, j = step.old + first, step.new + first
        ours, theirs = old.starts(i, i + size), new.starts(j, j + size)
        for at in sorted(ours | theirs):
            if at in ours and at in theirs:
                change = _of_level(old, i + at, new, j + at, step)
            elif not first + at:  # the words before it are not the same
                change = None
            elif ours.get(at) == _OPENS_PARAGRAPH:
                change = None if new.parts_lines(j + at) else "joined"
            else:
                is_new = theirs.get(at) == _OPENS_PARAGRAPH and not old.parts_lines(i + at)
                change = "split" if is_new else None
            if change and not (old.is_double_spaced or new.is_double_spaced):
                yield Restructured(i + at, j + at, change)


def structure_between(
    old: Paragraphs, new: Paragraphs, before: Step, after: Step
) -> Restructured | None:
    """The change at the words that were added, deleted or replaced between two kept steps."""
    gone, come = range(before.old_end, after.old + 1), range(before.new_end, after.new + 1)
    if (
        not _comparable(old, new)
        or min(before.new_end - before.new, after.new_end - after.new) < MIN_ANCHOR_WORDS
        or max(len(gone), len(come)) > SHORT_STRETCH_WORDS
    ):
        return None
    ours, theirs = old.starts(gone.start, gone.stop), new.starts(come.start, come.stop)
    if max(len(ours), len(theirs)) != 1:
        return None
    is_short = max(len(gone), len(come)) <= MAX_REWORDED_WORDS + 1
    change: Structure | None = None
    if ours and theirs:
        i, j = gone[min(ours)], come[min(theirs)]
        # Where the first kept word opens both paragraphs, its own step reports the level.
        if is_short and (i, j) != (after.old, after.new) and j in (come[0], come[-1]):
            change = _of_level(old, i, new, j, after)
    else:
        ((at, kind),) = (ours or theirs).items()
        at_end = at == len(gone if ours else come) - 1 > 0
        i, j = (words[-1] if at_end else words[min(at, len(words) - 1)] for words in (gone, come))
        if kind == _OPENS_PARAGRAPH and (is_short or at_end or not at):
            other, words = (new, come) if ours else (old, gone)
            if not any(map(other.parts_lines, words)):
                change = "joined" if ours else "split"
    if not change or old.is_double_spaced or new.is_double_spaced:
        return None
    sides = (old.document, gone), (new.document, come)
    if any(side.sections_between(words.start - 1, words.stop) for side, words in sides):
        return None
    return Restructured(i, j, change)


def _of_level(old: Paragraphs, i: int, new: Paragraphs, j: int, step: Step) -> Structure | None:
    if old.indent(i) == new.indent(j) or j not in new.document.body(new.document.section_of(j)):
        return None
    if old.follows_tag(i) or new.follows_tag(j):  # the indentation of HTML is not seen
        return None
    moved = step.move is not None
    before = old.level(i, range(step.old, step.old_end) if moved else None)
    after = new.level(j, range(step.new, step.new_end) if moved else None)
    return None if before == after else "indented" if after > before else "outdented"


def _differing(
    old: Document, new: Document, step: Step, first: int, size: int
) -> Iterator[tuple[int, int]]:
    """Short stretches of a step, each with the gap before it, that are not written alike."""
    i, j = step.old + first, step.new + first
    low, high, start, end = old.end(i), old.end(i + size), new.end(j), new.end(j + size)
    if not (_has_breaks(old, low, high) or _has_breaks(new, start, end)):
        return
    if high - low == end - start and old.recurs(low, high, new, start, plain=False):
        return
    if size <= SHORT_STRETCH_WORDS:
        yield first, size
    else:
        # The first word goes alone: the gap after a change often differs, and the rest seldom.
        part = size // 2 if first else 1
        yield from _differing(old, new, step, first, part)
        yield from _differing(old, new, step, first + part, size - part)
