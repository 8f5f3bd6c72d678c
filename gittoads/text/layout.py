"""A text's blocks in a row: where each lies, and which words it holds."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate

from gittoads.characters import tidy
from gittoads.labels import BREAKPOINT
from gittoads.text.blocks import (
    ENDS_WITH_COLON,
    HAS_BREAKPOINT,
    HAS_CAPITALS,
    HAS_DOTS,
    OPENS_QUOTATION,
    Block,
)
from gittoads.text.mark import Mark


def _shifted(numbers: list[int], shift: int) -> list[int]:
    return [number + shift for number in numbers] if shift else numbers


class Layout:
    """It keeps them field by field, so that the next version can take whole stretches."""

    def __init__(self, start: int) -> None:
        self.blocks: list[Block] = []
        self.offsets = [start]  # of each block in the text, then the end
        self.firsts = [0]  # the number of each block's first word, then the word count
        self.paragraphs: list[bytes] = []  # the ids of each block
        self.ids = array("I")
        self.edges = bytearray()
        self.marks: list[Mark] = []  # what may be headings
        self.mark_starts: list[int] = []
        self._signs = bytearray()

    def add(self, blocks: list[Block]) -> None:
        firsts = list(accumulate([block.words for block in blocks], initial=self.firsts.pop()))
        paragraphs = [block.ids for block in blocks]
        self.blocks += blocks
        self.offsets += accumulate([block.size for block in blocks], initial=self.offsets.pop())
        self.firsts += firsts
        self.paragraphs += paragraphs
        self.ids.frombytes(b"".join(paragraphs))
        self.edges += b"".join([block.edges for block in blocks])
        self._signs.extend([block.signs for block in blocks])
        for first, block in zip(firsts, blocks, strict=False):
            for mark in block.marks:
                self.marks.append(mark)
                self.mark_starts.append(first + mark.word)

    def take(self, other: "Layout", low: int, high: int) -> None:
        """Add a range of another text's blocks."""
        first, stop = other.firsts[low], other.firsts[high]
        words, chars = self.firsts[-1] - first, self.offsets[-1] - other.offsets[low]
        marks = slice(bisect_left(other.mark_starts, first), bisect_left(other.mark_starts, stop))
        self.blocks += other.blocks[low:high]
        self.offsets += _shifted(other.offsets[low + 1 : high + 1], chars)
        self.firsts += _shifted(other.firsts[low + 1 : high + 1], words)
        self.paragraphs += other.paragraphs[low:high]
        self.ids += other.ids[first:stop]
        self.edges += other.edges[first:stop]
        self._signs += other._signs[low:high]
        self.marks += other.marks[marks]
        self.mark_starts += _shifted(other.mark_starts[marks], words)

    def shared(self, start: int, end: int, other: "Layout", at: int) -> tuple[int, int]:
        """The whole blocks of a span, if another text has the same ones in the span from `at`."""
        low, high = bisect_left(self.offsets, start), bisect_right(self.offsets, end) - 1
        if low < high:
            there = self.offsets[low] - start + at
            first = bisect_left(other.offsets, there, hi=len(other.blocks))
            if other.offsets[first] == there and (
                self.blocks[low:high] == other.blocks[first : first + high - low]
            ):
                return self.offsets[low], self.offsets[high]
        return end, end

    def word_at(self, offset: int) -> int:
        """The first word that ends after an offset."""
        index = bisect_right(self.offsets, offset, 1, len(self.blocks)) - 1
        bounds = self.blocks[index].bounds
        return self.firsts[index] + bisect_right(bounds, offset - self.offsets[index]) // 2

    def span(self, word: int) -> tuple[int, int]:
        index = bisect_right(self.firsts, word) - 1
        at = 2 * (word - self.firsts[index])
        bounds, offset = self.blocks[index].bounds, self.offsets[index]
        return offset + bounds[at], offset + bounds[at + 1]

    def end(self, word: int) -> int:
        """Where the words before this one end."""
        if not word:
            return self.offsets[0]
        firsts = self.firsts
        index = bisect_right(firsts, word - 1) - 1
        return self.offsets[index] + self.blocks[index].bounds[2 * (word - firsts[index]) - 1]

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
        return [self.firsts[at + 1] for at in self._with(ENDS_WITH_COLON)]

    def with_quotation_marks(self) -> list[tuple[int, int]]:
        """The span of each block in which a line opens with one."""
        return [(self.offsets[at], self.offsets[at + 1]) for at in self._with(OPENS_QUOTATION)]

    def with_capitals(self) -> list[range]:
        """The words of each block that has a line in capitals."""
        return [range(*self.firsts[at : at + 2]) for at in self._with(HAS_CAPITALS)]

    def has_rows_of_dots(self) -> bool:
        return 1 in self._having(HAS_DOTS)

    def has_breakpoints(self, text: str) -> bool:
        """In the text or in its masked form, whichever is given."""
        in_blocks = 1 in self._having(HAS_BREAKPOINT)
        return BREAKPOINT in (text if in_blocks else text[: self.offsets[0]])

    def _having(self, sign: int) -> bytearray:
        """For each block, 1 if it has a sign."""
        return self._signs.translate((bytes(sign) + b"\1" * sign) * (128 // sign))

    def _with(self, sign: int) -> Iterator[int]:
        having, at = self._having(sign), -1
        while (at := having.find(1, at + 1)) >= 0:
            yield at
