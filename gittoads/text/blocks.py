"""Paragraphs, tokenised once each. Versions of a law share most of theirs."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate
from typing import NamedTuple, TypeVar

from gittoads import edges
from gittoads.characters import FILLER, tidy
from gittoads.formats.extract import Syntax
from gittoads.labels import BREAKPOINT
from gittoads.text.headings import find_headings
from gittoads.text.mark import Mark, mark_of
from gittoads.text.quotations import OPENS_LINE
from gittoads.text.words import STANDARD, Tokenizer, edge_of

MAX_REMEMBERED_BLOCKS = 300_000
# Noted once for each block, so that no version of a long law is searched for them again.
_ENDS_WITH_COLON, _OPENS_QUOTATION, _HAS_CAPITALS, _HAS_DOTS, _HAS_BREAKPOINT = 1, 2, 4, 8, 16
_BLANK = f" \t\n\xa0{FILLER}"
_Key = TypeVar("_Key")
_T = TypeVar("_T")


class Block(NamedTuple):
    """The text between two blank lines."""

    plain: str  # markup blanked, length unchanged
    ids: bytes  # an array("I") of word ids
    edges: bytes  # the strength of the boundary before each word
    bounds: "array[int]"  # start and end of each word, then the block's length
    size: int  # characters, with the blank line that follows
    words: int
    signs: int
    marks: tuple[Mark, ...]  # what may be headings

    def word_at(self, offset: int) -> int:
        """The first word that ends after an offset."""
        return min(bisect_left(self.bounds, offset + 1) // 2, self.words)


class Columns:
    """A text's blocks field by field, so that the next version can take its shared ends whole."""

    def __init__(self, blocks: list[Block]) -> None:
        self.blocks = blocks
        self.sizes = [block.size for block in blocks]
        self.words = [block.words for block in blocks]
        self.paragraphs = [block.ids for block in blocks]
        self.signs = bytes([block.signs for block in blocks])
        self.ids = b"".join(self.paragraphs)
        self.edges = b"".join([block.edges for block in blocks])

    def surround(self, other: "Columns", head: int, tail: int) -> None:
        """Put so many of another text's first and last blocks around these."""
        rest = len(other.blocks) - tail
        first, last = sum(other.words[:head]), len(other.edges) - sum(other.words[rest:])
        self.blocks = other.blocks[:head] + self.blocks + other.blocks[rest:]
        self.sizes = other.sizes[:head] + self.sizes + other.sizes[rest:]
        self.words = other.words[:head] + self.words + other.words[rest:]
        self.paragraphs = other.paragraphs[:head] + self.paragraphs + other.paragraphs[rest:]
        self.signs = other.signs[:head] + self.signs + other.signs[rest:]
        self.edges = other.edges[:first] + self.edges + other.edges[last:]
        width = array("I").itemsize
        self.ids = other.ids[: first * width] + self.ids + other.ids[last * width :]


class Layout(NamedTuple):
    blocks: list[Block]
    offsets: list[int]  # of each block in the text, then the end
    firsts: list[int]  # the number of each block's first word, then the word count
    signs: bytes  # of each block

    def word_at(self, offset: int) -> int:
        index = min(max(bisect_right(self.offsets, offset) - 1, 0), len(self.blocks) - 1)
        return self.firsts[index] + self.blocks[index].word_at(offset - self.offsets[index])

    def span(self, word: int) -> tuple[int, int]:
        index = bisect_right(self.firsts, word) - 1
        at = 2 * (word - self.firsts[index])
        bounds, offset = self.blocks[index].bounds, self.offsets[index]
        return offset + bounds[at], offset + bounds[at + 1]

    def end(self, word: int) -> int:
        """Where the words before this one end."""
        return self.span(word - 1)[1] if word else self.offsets[0]

    def line_start(self, word: int) -> int:
        """Where a word's line starts, or else where the words before it end."""
        index = bisect_right(self.firsts, word) - 1
        offset = self.offsets[index]
        line = self.blocks[index].plain.rfind("\n", 0, self.span(word)[0] - offset) + 1
        return max(offset + line, self.end(word))

    def lines_before(self, word: int) -> Iterator[tuple[int, str]]:
        """The lines with words above a word's own, nearest first, each with its first word."""
        while word:
            index = bisect_right(self.firsts, word - 1) - 1
            block = self.blocks[index]
            start = block.bounds[2 * (word - 1 - self.firsts[index])]
            end = block.plain.find("\n", start)
            start = block.plain.rfind("\n", 0, start) + 1
            word = self.firsts[index] + block.word_at(start)
            yield word, tidy(block.plain[start : end if end >= 0 else None])

    def line_before(self, word: int) -> str:
        return next(self.lines_before(word), (0, ""))[1]

    def after_colons(self) -> list[int]:
        """The first word after each block that ends with a colon or a dash."""
        return [self.firsts[at + 1] for at in self._with(_ENDS_WITH_COLON)]

    def with_quotation_marks(self) -> list[tuple[int, int]]:
        """The span of each block in which a line opens with one."""
        return [(self.offsets[at], self.offsets[at + 1]) for at in self._with(_OPENS_QUOTATION)]

    def with_capitals(self) -> list[range]:
        """The words of each block that has a line in capitals."""
        return [range(*self.firsts[at : at + 2]) for at in self._with(_HAS_CAPITALS)]

    def has_rows_of_dots(self) -> bool:
        return next(self._with(_HAS_DOTS), None) is not None

    def has_breakpoints(self, text: str) -> bool:
        """In the text or in its masked form, whichever is given."""
        in_blocks = next(self._with(_HAS_BREAKPOINT), None) is not None
        return BREAKPOINT in (text if in_blocks else text[: self.offsets[0]])

    def _with(self, sign: int) -> Iterator[int]:
        wanted = bytes(signs for signs in range(2 * _HAS_BREAKPOINT) if signs & sign)
        return map(re.Match.start, re.finditer(b"[%b]" % re.escape(wanted), self.signs))


class _Memo(dict[_Key, _T]):
    def __init__(self, compute: Callable[[_Key], _T]) -> None:
        self._compute = compute

    def __missing__(self, key: _Key) -> _T:
        value = self[key] = self._compute(key)
        return value


def without_breakpoints(text: str) -> str:
    return text.replace(BREAKPOINT, " " * len(BREAKPOINT))


class Lexicon:
    """Numbers the words. Only documents read with the same lexicon can be compared."""

    def __init__(self, tokenizer: Tokenizer = STANDARD) -> None:
        self.tokenizer = tokenizer
        self.vocabulary: dict[str, int] = {}  # each word as it is matched, in the order of the ids
        self.forms: list[str] = []  # the same words, by id
        self._ids = _Memo(self._number)
        self._edges = _Memo(edge_of)
        self._blocks: dict[str, _Memo[tuple[str, str], Block]] = {
            syntax: _Memo(partial(self._parse, syntax)) for syntax in ("text", "markdown")
        }

    def blocks(self, text: str, masked: str, syntax: Syntax) -> list[Block]:
        known = self._blocks[syntax]
        if len(known) > MAX_REMEMBERED_BLOCKS:
            known.clear()
        sources = text.split("\n\n")
        plains = sources if masked == text else masked.split("\n\n")
        return list(map(known.__getitem__, zip(sources, plains, strict=True)))

    def _number(self, word: str) -> int:
        form = self.tokenizer.fold(word)
        if form not in self.vocabulary:
            self.vocabulary[form] = len(self.forms)
            self.forms.append(form)
        return self.vocabulary[form]

    def _parse(self, syntax: str, texts: tuple[str, str]) -> Block:
        source, masked = texts
        plain = masked = without_breakpoints(masked)
        if self.tokenizer is not STANDARD:  # the authors' program reads markup as words
            plain = without_breakpoints(source)
        parts = self.tokenizer.split(plain)
        words = parts[1::2]
        block = Block(
            plain,
            array("I", map(self._ids.__getitem__, words)).tobytes(),
            self._grade(parts, words),
            array("I", accumulate(map(len, parts))),
            len(source) + 2,
            len(words),
            _ENDS_WITH_COLON * masked.rstrip(_BLANK).endswith((":", "：", "—"))
            | _OPENS_QUOTATION * bool(OPENS_LINE.search(masked))
            | _HAS_CAPITALS * any(map(str.isupper, masked.split("\n")))
            | _HAS_DOTS * ("......" in masked)
            | _HAS_BREAKPOINT * (BREAKPOINT in source or masked != texts[1]),
            (),
        )
        marks = [
            mark_of(found.heading, found.evidence, word, found.runs_in)
            for found in find_headings(source, masked, syntax == "markdown")
            if (word := block.word_at(found.start)) < block.words
        ]
        return Block(*block[:-1], tuple(marks)) if marks else block

    def _grade(self, parts: list[str], words: list[str]) -> bytes:
        if not words:
            return b""
        grades = bytearray(map(self._edges.__getitem__, parts[:-1:2]))
        grades[0] = edges.PARAGRAPH
        at = 0
        while (at := grades.find(edges.SENTENCE, at + 1)) > 0:
            # The full stop of `Art. 5`, `L. 123` or `1. The` ends no sentence.
            before = words[at - 1]
            if parts[2 * at].strip() == "." and (
                len(before) == 1 or at == 1 or (len(before) <= 4 and not words[at][0].isupper())
            ):
                grades[at] = edges.WORD
        return bytes(grades)
