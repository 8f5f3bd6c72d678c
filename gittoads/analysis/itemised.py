"""What the aligner and the redline need to know of a document's paragraphs, points and titles."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from operator import attrgetter

from gittoads import edges
from gittoads.align.model import LABEL, MARKER, OPENS
from gittoads.labels import is_numbered
from gittoads.text.document import Document

# A word of a title that is no longer says little, like `of` or `des`. Higher ignores `fees`; lower
# takes `De la vente` for an earlier version of `De la location`.
SMALL_WORD_LETTERS = 3
# So many blank lines in mid-sentence, within so many characters of another, show double spacing.
# Higher takes more of its lines for paragraphs; lower takes unpunctuated list entries for lines.
MIN_BROKEN_SENTENCES = 3
NEARBY_CHARS = 1000
MAX_MARKER_WORDS = 8  # how far back a marker is looked for; `(a)(1)(A)` has three

_BROKEN_SENTENCE = re.compile(r"\n(?<=\w\n)\n+ *+[a-zß-ÿа-я]{2,}+ ")
# A bullet after punctuation or after another, so not a dash that was wrapped; or a table's row.
_BULLET_OR_ROW = re.compile(
    r"\n(?:(?<=[.,:;]\n)|(?<=; or\n)|(?<=; and\n))[ \t>]*+[-*+•–—][ \t]"
    r"|\n[ \t>]*+[-*+•][ \t][^\n]*+(?=\n[ \t>]*+[-*+•][ \t])\n"
    r"|\n(?<=\|\n)[ \t]*+\|"
)


class Itemised:
    """A document as the aligner takes it. Items are looked for only where they are asked about."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.ids, self.edges, self.headings = document.ids, document.edges, document.headings
        self.paragraphs, self.paragraph_starts = document.paragraphs, document.paragraph_starts
        self.section_starts = document.section_starts

    def roles(self, start: int, end: int) -> bytearray:
        return roles(self._document, start, end)

    def bare_title(self, section: int) -> list[int] | None:
        return bare_title(self._document, section)


def roles(document: Document, start: int, end: int) -> bytearray:
    """The role of each word of a range, and of the one after it."""
    found = bytearray(end - start + 1)

    def put(first: int, stop: int, role: int) -> None:
        for word in range(max(first, start), min(stop, end + 1)):
            found[word - start] = role

    for word in _paragraph_starts(document, start, end):
        put(word, word + 1, OPENS)
    if document.size:
        for section in range(document.section_of(start), document.section_of(end) + 1):
            for first, stop, role in _numbering(document, section, start, end):
                put(first, stop, role)
    put(document.size, document.size + 1, OPENS)
    return found


def opens(document: Document, word: int) -> bool:
    """Whether a word opens a paragraph, a point or a part of a heading."""
    return bool(roles(document, word, word)[0] & OPENS)


def _paragraph_starts(document: Document, start: int, end: int) -> Iterator[int]:
    word = start - 1
    while (word := document.edges.find(edges.PARAGRAPH, word + 1, end + 1)) >= 0:
        if not _only_wraps(document, word):
            yield word
    text, low, high = document.text, document.end(start), document.start(end)
    if text.find("\n", low, high) >= 0:
        line_before = max(text.rfind("\n", max(low - NEARBY_CHARS, 0), low), 0) or low
        at = line_before
        while (match := _BULLET_OR_ROW.search(text, at, high)) is not None:
            yield document.word_at(match.end())
            at = match.start() + 1


def _only_wraps(document: Document, word: int) -> bool:
    """Whether a blank line stands in mid-sentence, as at a page's end or in double-spaced text."""
    low, high = document.end(word), document.start(word)
    if document.text[low:high].strip() not in ("", ",", "-"):
        return False
    if document.plain[high].islower():
        return True
    nearby = max(low - NEARBY_CHARS, 0), high + NEARBY_CHARS
    return len(_BROKEN_SENTENCE.findall(document.text, *nearby)) >= MIN_BROKEN_SENTENCES


def _numbering(
    document: Document, section: int, start: int, end: int
) -> Iterator[tuple[int, int, int]]:
    """Ranges of words with their role, near a range. A later one overrides an earlier."""
    first, body = document.section_starts[section], document.body(section)
    if start <= body.start:
        label_end = document.label_end(section)
        label = MARKER | LABEL if label_end > first and _has_number(document, section) else 0
        yield first, label_end, label
        yield first, first + 1, OPENS | label
        yield body.start, body.start + 1, OPENS
        if label:
            yield label_end, label_end + 1, OPENS
    if end < body.start:
        return
    items = document.tree.items(section)
    low = bisect_left(items, start - MAX_MARKER_WORDS, key=attrgetter("start"))
    if body.start < start < body.stop and (item := document.tree.item_at(start - 1)):
        yield item.stop, item.stop + (item.stop < body.stop), OPENS
    marker_end = -1
    for index in range(low, bisect_left(items, end + 1, key=attrgetter("start"))):
        item = items[index]
        if item.text > item.start:
            yield item.start, item.text, MARKER
            yield item.start, item.start + (item.start != marker_end), OPENS | MARKER
            yield item.text, item.text + (item.text < item.stop), 0  # even on a line of its own
            marker_end = item.text if item.text < item.stop else -1
        yield item.stop, item.stop + (item.stop < body.stop), OPENS


def _has_number(document: Document, section: int) -> bool:
    heading = document.headings[section]
    return bool(heading.number) or is_numbered(heading.label)


def title_words(document: Document, section: int) -> range:
    """A section's title, on the heading's line or below it. Without a number it is the label."""
    words, body = document.section_words(section), document.body(section)
    start = document.label_end(section) if _has_number(document, section) else words.start
    if document.headings[section].title or not document.title(section):
        return range(start, body.start)
    stop = document.edges.find(edges.PARAGRAPH, body.start + 1, body.stop)
    return range(start, body.stop if stop < 0 else stop)


def bare_title(document: Document, section: int) -> list[int] | None:
    """The telling words of a heading that has no text of its own, as a chapter's has none."""
    heading, body = document.headings[section], document.body(section)
    if not heading.words or (body and (heading.title or heading.role == "provision")):
        return None
    title = title_words(document, section)
    if title.stop < body.stop:
        return None
    return [
        document.ids[word]
        for word, text in zip(title, document.words(title.start, title.stop), strict=True)
        if len(text) > SMALL_WORD_LETTERS or not text.isalpha() or text.upper() == text.lower()
    ]
