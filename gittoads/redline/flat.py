"""A whole text as a reader sees it: unwrapped, without markup, one paragraph to a line."""

import re
from bisect import bisect_right
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple

from gittoads.align.model import OPENS
from gittoads.analysis.itemised import roles, title_words
from gittoads.characters import FILLER
from gittoads.text.document import Document
from gittoads.text.items import UNWRAPPED_LINE_CHARS
from gittoads.text.words import is_unspaced

# Not \s: that takes some control characters for spaces, and those must stay to be shown.
_SPACES = re.compile(r"[ \t\r\f\v]+")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_BREAK = re.compile(r"[^\S\x1c-\x1f\x85]*\n[^\S\x1c-\x1f\x85]*")


class Style(NamedTuple):
    heading: int = 0  # its level from 1, if it is a heading or the title below one
    depth: int = 0  # of a point, from 1


class FlatText:
    """`text` starts and ends with a line break, so that every paragraph lies between two."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.hard_breaks: set[int] = set()  # the words that follow a blank line
        parts = self._parts()
        self.text = "".join(parts)
        offsets = list(accumulate(map(len, parts)))
        self.starts = [*offsets[:-1:2], len(self.text)]  # of each word, and then the end
        self.ends = [0, *offsets[1::2]]  # of the words before each

    def gap(self, word: int) -> str:
        """The punctuation and space before a word."""
        return self.text[self.ends[word] : self.starts[word]]

    def word_at(self, offset: int) -> int:
        """The first word that ends after an offset."""
        return bisect_right(self.ends, offset) - 1

    def style(self, offset: int) -> Style:
        """That of the paragraph which holds an offset, or which the break there ends."""
        document = self.document
        word = self.word_at(self.text.rfind("\n", 0, offset) + 1)
        if word == document.size or self.starts[word] > self.text.find("\n", offset):
            return Style()
        section = document.section_of(word)
        if self.word_at(self.text.find("\n", offset)) <= title_words(document, section).stop:
            return Style(heading=document.tree.depth(section) + 1)
        item = document.tree.item_at(word)
        return Style(depth=item.level) if item else Style()

    @cached_property
    def _is_unwrapped(self) -> bool:
        lines = self.document.plain.split("\n")
        return max(len(line.strip()) for line in lines) > UNWRAPPED_LINE_CHARS

    def _parts(self) -> list[str]:
        """Gap, word, gap, ..., word, gap."""
        document = self.document
        parts = document.parts()
        parts[0], parts[-1] = f"\n\n{parts[0]}", f"{parts[-1]}\n\n"
        for at, part in enumerate(parts):
            if part == " " or part.isalnum():
                continue
            if at % 2:  # a range of numbers may wrap at its dash
                parts[at] = "".join(part.replace(FILLER, "").split("\n")).replace(" ", "")
            elif "\n" in part:
                parts[at] = self._over_lines(part.replace(FILLER, ""), at // 2)
            else:
                parts[at] = _on_one_line(part)
        return parts

    def _over_lines(self, gap: str, word: int) -> str:
        document = self.document
        if _BLANK_LINE.search(gap):
            self.hard_breaks.add(word)
        elif not (self._is_unwrapped or roles(document, word, word)[0] & OPENS):
            neighbours = document.word(word - 1)[-1], document.word(word)[0]
            is_joined = gap.startswith("-\n") or all(map(is_unspaced, neighbours))
            return _on_one_line(_BREAK.sub("" if is_joined else " ", gap))
        return _on_one_line(_BREAK.sub("\n", gap))


@lru_cache(maxsize=10_000)
def _on_one_line(gap: str) -> str:
    return _SPACES.sub(" ", gap.replace(FILLER, ""))
