"""Paragraphs, tokenised once each. Versions of a law share most of theirs."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate
from typing import TypeVar

from gittoads import edges
from gittoads.characters import FILLER
from gittoads.formats.extract import Syntax
from gittoads.labels import BREAKPOINT
from gittoads.text.headings import find_headings
from gittoads.text.mark import Mark
from gittoads.text.quotations import QUOTATION_MARKS
from gittoads.text.words import STANDARD, Tokenizer, edge_of

# Each costs about ten bytes. Lower tokenises more of a long history or a statute book twice.
MAX_REMEMBERED_CHARS = 16_000_000
BLOCK_CHARS = 40  # what a block costs beside its text
# Noted once for each block, so that no version of a long law is searched for them again.
ENDS_WITH_COLON, OPENS_QUOTATION, HAS_CAPITALS, HAS_DOTS, HAS_BREAKPOINT = 1, 2, 4, 8, 16
_BLANK = f" \t\n\xa0{FILLER}"
_BEFORE_QUOTATION = f" \t>{FILLER}"
_Key = TypeVar("_Key")
_T = TypeVar("_T")
_Wording = str | tuple[str, str]  # a block's source, with its masked form if that differs


class Block:
    """The text between two blank lines. Two are equal only if they are the same object."""

    __slots__ = ("bounds", "edges", "ids", "marks", "plain", "signs", "size", "words")

    def __init__(self, plain: str, parts: list[str], ids: bytes, grades: bytes, signs: int) -> None:
        self.plain = plain  # markup blanked, length unchanged
        self.ids = ids  # an array("I") of word ids
        self.edges = grades  # the strength of the boundary before each word
        self.signs = signs
        # The start and end of each word.
        self.bounds = array("I", list(accumulate(map(len, parts[:-1]))))
        self.size = len(plain) + 2  # characters, with the blank line that follows
        self.words = len(grades)
        self.marks: Sequence[Mark] = ()  # what may be headings

    def word_at(self, offset: int) -> int:
        """The first word that ends after an offset."""
        return bisect_right(self.bounds, offset) // 2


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
        self._id = _Memo(self._number).__getitem__
        self._edge = _Memo(edge_of).__getitem__
        self._chars = 0
        self._blocks: dict[str, _Memo[_Wording, Block]] = {
            syntax: _Memo(partial(self._parse, syntax == "markdown"))
            for syntax in ("text", "markdown")
        }

    def blocks(self, text: str, masked: str, syntax: Syntax) -> list[Block]:
        known = self._blocks[syntax]
        if self._chars > MAX_REMEMBERED_CHARS:
            self._chars = 0
            for each in self._blocks.values():
                each.clear()
        sources = text.split("\n\n")
        if masked == text:
            return list(map(known.__getitem__, sources))
        pairs = zip(sources, masked.split("\n\n"), strict=True)
        return [known[source if source == plain else (source, plain)] for source, plain in pairs]

    def _number(self, word: str) -> int:
        form = self.tokenizer.fold(word)
        number = self.vocabulary.setdefault(form, len(self.forms))
        if number == len(self.forms):
            self.forms.append(form)
        return number

    def _parse(self, markdown: bool, wording: _Wording) -> Block:
        source, masked = (wording, wording) if isinstance(wording, str) else wording
        self._chars += len(source) + BLOCK_CHARS
        signs = 0
        if BREAKPOINT in source or BREAKPOINT in masked:
            signs, masked = HAS_BREAKPOINT, without_breakpoints(masked)
        # The authors' program reads markup as words.
        plain = masked if self.tokenizer is STANDARD else without_breakpoints(source)
        parts = self.tokenizer.split(plain)
        words = parts[1::2]
        ids = array("I", list(map(self._id, words))).tobytes()
        block = Block(plain, parts, ids, self._grade(parts, words), signs | _signs(masked))
        if found := find_headings(source, masked, markdown):
            block.marks = [
                Mark(heading, evidence, word, runs_in)
                for start, (heading, evidence, runs_in) in found
                if (word := block.word_at(start)) < block.words
            ]
        return block

    def _grade(self, parts: list[str], words: list[str]) -> bytes:
        if not words:
            return b""
        grades = bytearray(map(self._edge, parts[:-1:2]))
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


def _signs(masked: str) -> int:
    signs = ENDS_WITH_COLON if masked.rstrip(_BLANK).endswith((":", "：", "—")) else 0
    for line in masked.split("\n"):
        if line.isupper():
            signs |= HAS_CAPITALS
        if line.lstrip(_BEFORE_QUOTATION)[:1] in QUOTATION_MARKS:
            signs |= OPENS_QUOTATION
    return signs | HAS_DOTS if "......" in masked else signs
