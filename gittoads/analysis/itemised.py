"""What the aligner and the redline need to know of a document's paragraphs, points and titles."""

import re
from collections.abc import Iterator
from weakref import WeakKeyDictionary

from gittoads import edges
from gittoads.align.model import LABEL, MARKER, OPENS
from gittoads.labels import is_numbered
from gittoads.text.document import Document
from gittoads.text.items import Item

# A word of a title that is no longer says little, like `of` or `des`. Higher ignores `fees`; lower
# takes `De la vente` for an earlier version of `De la location`.
SMALL_WORD_LETTERS = 3
# So many blank lines in mid-sentence, within so many characters of another, show double spacing.
# Higher takes more of its lines for paragraphs; lower takes unpunctuated list entries for lines.
MIN_BROKEN_SENTENCES = 3
NEARBY_CHARS = 1000

BROKEN_SENTENCE = r"\n(?<=\w\n)\n+ *+[a-zß-ÿа-я]{2,}+ "
# A bullet after punctuation or after another, so not a dash that was wrapped; or a table's row.
_BULLET_OR_ROW = re.compile(
    r"\n(?:(?<=[.,:;]\n)|(?<=; or\n)|(?<=; and\n))[ \t>]*+[-*+•–—][ \t]"
    r"|\n[ \t>]*+[-*+•][ \t][^\n]*+\n[ \t>]*+[-*+•][ \t]"
    r"|\n(?<=\|\n)[ \t]*+\|"
)

_UNKNOWN = 0xFF  # the role of a word whose section has not been looked at
_found: WeakKeyDictionary[Document, bytearray] = WeakKeyDictionary()


class Itemised:
    """A document as the aligner takes it. Items are looked for only where they are asked about."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.ids, self.edges, self.headings = document.ids, document.edges, document.headings
        self.paragraphs, self.paragraph_starts = document.paragraphs, document.paragraph_starts
        self.section_starts, self.vocabulary = document.section_starts, document.vocabulary

    def roles(self, start: int, end: int) -> bytearray:
        return roles(self._document, start, end)

    def bare_title(self, section: int) -> list[int] | None:
        return bare_title(self._document, section)


def roles(document: Document, start: int, end: int) -> bytearray:
    """The role of each word of a range, and of the one after it."""
    known = _found.get(document)
    if known is None:
        known = _found[document] = bytearray([_UNKNOWN]) * document.size + bytes([OPENS])
    while (word := known.find(_UNKNOWN, start, end + 1)) >= 0:
        section = document.section_of(word)
        words = document.section_words(section)
        known[words.start : words.stop] = _section_roles(document, section)
    return known[start : end + 1]


def opens(document: Document, word: int) -> bool:
    """Whether a word opens a paragraph, a point or a part of a heading."""
    return document.edges[word] == edges.SECTION or bool(roles(document, word, word)[0] & OPENS)


def _section_roles(document: Document, section: int) -> bytearray:
    words, body = document.section_words(section), document.body(section)
    first, found = words.start, bytearray(len(words) + 1)
    label = min(document.headings[section].label_words, len(words)) * _has_number(document, section)
    found[:label] = [MARKER | LABEL] * label
    items = [item for item in document.tree.items(section) if _is_numbered(document, item)]
    starts = {first, first + label, body.start, *_paragraph_starts(document, words)}
    starts.update(word for item in items for word in (item.start, item.stop))
    for item in items:
        found[item.start - first : item.text - first] = [MARKER] * (item.text - item.start)
        starts.discard(item.text)  # it goes on from its marker, even on a line of its own
    for word in starts:
        found[word - first] |= OPENS
    return found[:-1]


def _is_numbered(document: Document, item: Item) -> bool:
    """A number with no wording is a figure, and one alone in its paragraph may be a page's."""
    if not item.start < item.text < item.stop:
        return False
    is_alone = document.edges[item.text] >= edges.PARAGRAPH
    return not is_alone or document.plain[document.end(item.text)] in ")）"


def _paragraph_starts(document: Document, words: range) -> Iterator[int]:
    word = words.start
    while (word := document.edges.find(edges.PARAGRAPH, word + 1, words.stop)) >= 0:
        if not _only_wraps(document, word):
            yield word
    at, end = document.extent(words.start, words.stop)
    while match := _BULLET_OR_ROW.search(document.text, at, end):
        yield document.word_at(match.end())
        at = match.start() + 1


def _only_wraps(document: Document, word: int) -> bool:
    """Whether a blank line stands in mid-sentence, as at a page's end or in double-spaced text."""
    low, high = document.gap(word)
    if document.text[low:high].strip() not in ("", ",", "-"):
        return False
    if document.plain[high].islower():
        return True
    nearby = max(low - NEARBY_CHARS, 0), high + NEARBY_CHARS
    return len(re.compile(BROKEN_SENTENCE).findall(document.text, *nearby)) >= MIN_BROKEN_SENTENCES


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
    """The telling words of a division's heading with no text of its own, such as a chapter's."""
    heading, body = document.headings[section], document.body(section)
    if not heading.words or (body and (heading.title or heading.role == "provision")):
        return None
    title = title_words(document, section)
    if title.stop < body.stop or _is_provision(document, section):
        return None
    return [
        document.ids[word]
        for word, text in zip(title, document.words(title.start, title.stop), strict=True)
        if len(text) > SMALL_WORD_LETTERS or not text.isalpha() or text.upper() == text.lower()
    ]


def _is_provision(document: Document, section: int) -> bool:
    """An article may be all on its heading's line. A French `Section` holds articles instead."""
    heading = document.headings[section]
    if heading.role not in ("provision", "") or not heading.kind:
        return False
    return heading.kind not in document.tree.holding_kinds
