"""Divide a source into the units that are merged: sentences, headings, points and rows."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise, starmap
from operator import itemgetter

from gittoads.analysis.merging.stops import ends_sentence
from gittoads.text.document import Document
from gittoads.text.markers import match_marker
from gittoads.text.words import UNSPACED

PARAGRAPH = "\n\n"
MAX_WRAPPED_CHARS = 160  # where a line is longer, lines are paragraphs and nothing is wrapped
# By reader. A comment is never divided, so whoever comments out a passage has edited all of it.
COMMENTS = {
    "latex": re.compile(r"(?<!\\)%.*"),
    "asciidoc": re.compile(r"(?m)^//.*"),
    "typst": re.compile(r"(?<![:/])//.*|/\*(?s:.*?)\*/"),
    "markdown": re.compile(r"<!--(?s:.*?)-->"),
}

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
_FENCED = re.compile(r"(?ms)^[ \t]*+(```|~~~).*?^[ \t]*+\1")
_BULLET = re.compile(r"(?:[-*+–—•]|\.+|\\item)[ \t]++")
_LABEL = re.compile(r"第\w{1,12}?[条條章节節]\s*+|(?:[#=]++ )?(?:[^\s\d]++\s)?\d\S*+\s++")
_QUOTE = re.compile(r"(?:[\"“‘«„]\s?)?")  # it opens each point of a text to be inserted
_DIGITS = re.compile(r"\d")
_BEFORE_ITEM = (*".:;,—–-：；。)", "and", "or", "et", "ou", "und", "oder")

Span = tuple[int, int]


class Sentences:
    """`gaps` are the spans of white space between the units, with one before and one after all."""

    def __init__(self, document: Document, comments: re.Pattern[str] | None = None) -> None:
        self.document, self.text, self.comments = document, document.text, comments
        self.gaps = sorted(set(self._gaps(document.extract.start)))
        if comments:
            self.gaps = sorted(self._around(comments))
        self._keys: dict[int, tuple[str, ...]] = {}

    def __len__(self) -> int:
        return len(self.gaps) - 1

    def wording(self, unit: int) -> str:
        return self.text[self.gaps[unit][1] : self.gaps[unit + 1][0]]

    def space_before(self, unit: int) -> str:
        return self.text[slice(*self.gaps[unit])]

    def key(self, unit: int) -> tuple[str, ...]:
        if unit not in self._keys:
            self._keys[unit] = key_of(self.wording(unit))
        return self._keys[unit]

    def has_comment(self, unit: int) -> bool:
        return bool(self.comments and self.comments.search(self.wording(unit)))

    def parts(self, unit: int) -> tuple[str, str]:
        """The number or bullet that it opens with, if any, and the rest."""
        text = self.wording(unit)
        end = 0
        if match := _BULLET.match(text) or (unit in self.headings and _LABEL.match(text)):
            end = match.end()
        elif (marker := match_marker(text)) and marker[0].form != "bare":
            rest = text[marker[1] :].lstrip()
            is_range = marker[0].form == "dash" and rest[:1].isdigit()  # 20 - 30 days
            end = 0 if is_range else len(text) - len(rest)
        return text[:end], text[end:]

    def numbering(self, unit: int) -> tuple[str, set[str]]:
        """The number that it opens with, and the kinds of list in which that could count."""
        if unit in self.headings:
            label = self.headings[unit]
            return label, {_DIGITS.split(label)[0]} if _DIGITS.search(label) else set()
        marker = match_marker(self.parts(unit)[0])
        return (
            (marker[0].name, {one.style for one in marker[0].readings}) if marker else ("", set())
        )

    def indent(self, unit: int) -> str:
        return self.space_before(unit).rpartition("\n")[2]

    def is_item(self, unit: int) -> bool:
        """Whether it opens a point of a list or a row of a table."""
        return "\n" in self.space_before(unit) and (
            bool(self.parts(unit)[0]) or self.wording(unit).startswith("|")
        )

    def opens_block(self, unit: int) -> bool:
        """Whether it does not go on from the unit before, however the text is wrapped."""
        if unit in (0, len(self)) or self.gaps[unit][0] < self.document.extract.start:
            return True
        return is_paragraph_break(self.space_before(unit)) or self.is_item(unit)

    def block_of(self, unit: int) -> range:
        start = next(at for at in range(unit, -1, -1) if self.opens_block(at))
        return range(start, next(filter(self.opens_block, range(unit + 1, len(self) + 1))))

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

    def section_of(self, unit: int) -> range:
        return self.sections[bisect_right(self.sections, unit, key=itemgetter(0)) - 1]

    def heading_of(self, unit: int) -> int | None:
        first = self.section_of(unit)[0]
        return first if first in self.headings else None

    def is_under(self, unit: int, opener: int | None) -> bool:
        """`opener` is a heading in some version, though it may be none in this one."""
        return self.heading_of(unit) == (None if opener is None else self.heading_of(opener))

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
        code = {at for fence in _FENCED.finditer(text) for at in _line_ends(text, *fence.span())}
        for line in _LINE.finditer(text, first, last):
            start, end = line.span()
            if (
                start < front_matter
                or start in code
                or is_paragraph_break(line[0])
                or self._opens_line(done, start, end, openings)
            ):
                yield start, end
            done = end
        for stop in _STOP.finditer(text, max(first, front_matter), last):
            if stop.end() < last and ends_sentence(text, stop.start(), stop.end()):
                yield stop.span(1)

    def _around(self, comments: re.Pattern[str]) -> set[Span]:
        """The gaps, with none inside a comment, and one after a comment that follows a sentence."""
        text, gaps = self.text, set(self.gaps)
        for start, end in (match.span() for match in comments.finditer(text)):
            end = start + len(text[start:end].rstrip(" \t"))
            inside = slice(*(bisect_right(self.gaps, (at, 0)) for at in (start, end)))
            gaps.difference_update(self.gaps[inside])
            line = _LINE.match(text, end)
            if line and text[max(start - 20, 0) : start].rstrip().endswith("."):
                gaps.add(line.span())
        return gaps

    def _opens_line(self, before: int, start: int, end: int, openings: set[int]) -> bool:
        """Whether the line from `end` on starts something, and the one before it is not wrapped."""
        text, document = self.text, self.document
        if _MARKUP_LINE.match(text, end) or _CLOSING_LINE.match(text[before:start]):
            return True
        if document.start(document.word_at(end)) in openings:
            return True
        if text.endswith(";", before, start) and text[end].isupper():  # a list without markers
            return True
        is_long = any(
            at + MAX_WRAPPED_CHARS < len(text) and text.find("\n", at, at + MAX_WRAPPED_CHARS) < 0
            for at in (before, end)
        )
        if is_long and text.endswith((*".;:}",), before, start):
            return True
        end += len(_QUOTE.findall(text, end, end + 2)[0])
        marker = text.endswith(_BEFORE_ITEM, before, start) and match_marker(text, end)
        return bool(marker and marker[0].form != "bare")


def _line_ends(text: str, start: int, end: int) -> Iterator[int]:
    return (line.start() for line in _LINE.finditer(text, start, end))


def is_paragraph_break(space: str) -> bool:
    return space.count("\n") > 1


def key_of(text: str) -> tuple[str, ...]:
    """All that it says, markup and punctuation too, without its wrapping."""
    return tuple(token for _, token in tokens(text))


def tokens(text: str) -> list[tuple[str, str]]:
    """Each with the space before it. A break between paragraphs is a token, with no space."""
    found = []
    for space, token in _TOKEN.findall(text):
        if is_paragraph_break(space):
            found += [(space, PARAGRAPH), ("", token)]
        elif token:
            found.append((space, token))
    return found
