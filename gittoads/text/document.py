"""One version of a text: its words, where they lie, and its sections."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import cached_property
from itertools import accumulate, count
from operator import add

from gittoads import edges
from gittoads.characters import INVISIBLE, tidy
from gittoads.formats.extract import Extract
from gittoads.labels import is_numbered
from gittoads.text.blocks import Columns, Layout, Lexicon, without_breakpoints
from gittoads.text.equality import recurs
from gittoads.text.sections import find_sections
from gittoads.text.tree import Tree
from gittoads.text.words import STANDARD, is_unspaced

MAX_SUBTITLE_WORDS = 20
# What follows a space and leans on the next word: an opening bracket, a quote, a bullet.
_LEAD = re.compile(rf"(?:\s+(?:[«(\[“„‘¿¡‹][\s{INVISIBLE}]*)+\S*|\s+\S*|[(\[（《「『“【〔]\S*)\Z")


def _agreeing(limit: int, agree: Callable[[int, int], bool]) -> int:
    """How many items agree from the first on, found by halving; `agree` tests a range of them."""
    low, high = 0, limit
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if agree(low, middle) else (low, middle - 1)
    return low


class Document:
    """Words are numbered from 0. Building one costs little beyond its new paragraphs."""

    def __init__(
        self,
        extract: Extract,
        lexicon: Lexicon,
        pattern: str | None = None,
        earlier: "Document | None" = None,
    ) -> None:
        """The paragraphs shared with `earlier`, read with the same lexicon, are taken from it."""
        self.extract = extract
        self.text, self.vocabulary = extract.text, lexicon.vocabulary
        self._masked = extract.text if extract.masked is None else extract.masked
        self._is_masked = lexicon.tokenizer is STANDARD
        self._forms = lexicon.forms
        head, start, stop, tail = self._shared_ends(earlier)
        middle = lexicon.blocks(self.text[start:stop], self._masked[start:stop], extract.syntax)
        self._columns: Columns = Columns(middle)
        columns = self._columns
        if earlier:
            columns.surround(earlier._columns, head, tail)
        blocks = self._blocks = columns.blocks
        self._offsets = list(accumulate(columns.sizes, initial=extract.start))
        self.paragraph_starts = list(accumulate(columns.words, initial=0))
        self.paragraphs = columns.paragraphs
        self.size = self.paragraph_starts[-1]
        self.ids = array("I", columns.ids)
        self.edges = bytearray(columns.edges)
        self.edges.append(edges.SECTION)

        layout = self._layout = Layout(blocks, self._offsets, self.paragraph_starts, columns.signs)
        plain = self._masked if self._is_masked else self.text
        # The text with its markup blanked. Offsets hold for both.
        self.plain = without_breakpoints(plain) if layout.has_breakpoints(plain) else plain
        sections = find_sections(extract, layout, pattern)
        self.section_starts = sorted(sections)
        self.headings = list(map(sections.__getitem__, self.section_starts))
        for start in self.section_starts:
            self.edges[start] = edges.SECTION
        self.section_starts.append(self.size)

    @cached_property
    def tree(self) -> Tree:
        masked = self.plain if self._is_masked else without_breakpoints(self._masked)
        return Tree(masked, self._layout, self.headings, self.section_starts)

    @cached_property
    def label_keys(self) -> frozenset[str]:
        return frozenset(heading.key for heading in self.headings)

    def _shared_ends(self, other: "Document | None") -> tuple[int, int, int, int]:
        """How many first and last blocks another version has too, and the span between them."""
        text, start = self.text, self.extract.start
        if other is None or other.extract.syntax != self.extract.syntax:
            return 0, start, len(text), 0
        offsets, shift = other._offsets, start - other.extract.start

        def has(low: int, high: int) -> bool:
            """Markup elsewhere can change how a paragraph reads, so its mask must agree too."""
            return recurs(other.text, low, high, text, low + shift) and recurs(
                other._masked, low, high, self._masked, low + shift
            )

        head = _agreeing(len(other._blocks) - 1, lambda a, b: has(offsets[a], offsets[b]))
        start, shift = offsets[head] + shift, len(text) - len(other.text)

        def ends_agree(a: int, b: int) -> bool:
            # With the character before the blank line, since a longer break would split otherwise.
            low, high = offsets[-1 - b] - 3, offsets[-1 - a]
            inside = low >= other.extract.start and low + shift >= start
            return inside and has(low, high)

        tail = _agreeing(len(other._blocks) - 1 - head, ends_agree)
        while tail and other.text[offsets[-1 - tail] - 3] == "\n":
            tail -= 1
        stop = offsets[-1 - tail] - 2 + shift
        return head, start, stop, tail

    def span(self, word: int) -> tuple[int, int]:
        return self._layout.span(word)

    def start(self, word: int) -> int:
        """Where a word starts; for the word after the last, the end of the text."""
        if word >= self.size:
            return len(self.text)
        # This and `end` do without `span`, since every step and mark calls them.
        firsts = self.paragraph_starts
        index = bisect_right(firsts, word) - 1
        return self._offsets[index] + self._blocks[index].bounds[2 * (word - firsts[index])]

    def end(self, word: int) -> int:
        """Where the words before this one end."""
        if not word:
            return self.extract.start
        firsts = self.paragraph_starts
        index = bisect_right(firsts, word - 1) - 1
        return self._offsets[index] + self._blocks[index].bounds[2 * (word - firsts[index]) - 1]

    def extent(self, first: int, stop: int) -> tuple[int, int]:
        """The span of a range of words; an empty range lies where its next word starts."""
        if stop > first:
            return self._layout.span(first)[0], self._layout.span(stop - 1)[1]
        return self.start(first), self.start(first)

    def word_at(self, offset: int) -> int:
        """The first word that ends after an offset."""
        return self._layout.word_at(offset)

    def word(self, word: int) -> str:
        start, end = self._layout.span(word)
        return self.plain[start:end]

    def words(self, first: int, stop: int) -> list[str]:
        found: list[str] = []
        while first < stop:
            index = bisect_right(self.paragraph_starts, first) - 1
            block, at = self._blocks[index], first - self.paragraph_starts[index]
            size = min(stop - first, block.words - at)
            bounds = block.bounds[2 * at : 2 * (at + size)]
            found += map(block.plain.__getitem__, map(slice, bounds[::2], bounds[1::2]))
            first += size
        return found

    def parts(self) -> list[str]:
        """All of `plain`: gap, word, gap, ..., word, gap."""
        cuts = [self.extract.start]
        for block, offset in zip(self._blocks, self._offsets, strict=False):
            cuts += [offset + bound for bound in block.bounds[:-1]]
        return list(map(self.plain.__getitem__, map(slice, cuts, [*cuts[1:], None])))

    def folded(self, first: int, stop: int) -> list[str]:
        """The words of a range as they are matched."""
        return list(map(self._forms.__getitem__, self.ids[first:stop]))

    def is_unspaced(self, word: int) -> bool:
        """Whether the text around a word is in a script that has a word for each character."""
        near = self.start(max(word - 1, 0))
        return is_unspaced(self.plain[near : near + 6])

    def cut(self, word: int) -> int:
        """Divide the punctuation before a word between that word and the one before it."""
        start, end = self.end(word), self.start(word)
        if word == self.size or not word:
            return end if word else start
        gap = self.plain[start:end]
        if gap == " ":
            return start
        if self.edges[word] >= edges.PARAGRAPH and "\n" in gap:
            return start + gap.rindex("\n\n" if "\n\n" in gap else "\n")
        lead = _LEAD.search(gap, max(len(gap) - 40, 0))
        return start + lead.start() if lead else end

    def section_of(self, word: int) -> int:
        return bisect_right(self.section_starts, word, 0, len(self.headings)) - 1

    def sections_between(self, first: int, stop: int) -> list[int]:
        """The words strictly inside a range at which a section starts."""
        starts = self.section_starts
        return starts[bisect_right(starts, first) : bisect_left(starts, stop)]

    def section_words(self, section: int) -> range:
        return range(self.section_starts[section], self.section_starts[section + 1])

    def label_end(self, section: int) -> int:
        """The first word after a section's label."""
        return self.section_starts[section] + self.headings[section].label_words

    def body(self, section: int) -> range:
        """The words of a section after its heading."""
        words = self.section_words(section)
        return words[self.headings[section].words :]

    def title(self, section: int) -> str:
        """The title on the heading's line, or in a short paragraph of its own just below."""
        heading, body = self.headings[section], self.body(section)
        if heading.title or not heading.words or not body or self.edges[body[0]] < edges.PARAGRAPH:
            return heading.title
        block = self._blocks[bisect_right(self.paragraph_starts, body[0]) - 1]
        text = tidy(block.plain) if block.words <= min(MAX_SUBTITLE_WORDS, len(body)) else ""
        is_title = text[:1].isupper() and text[-1] not in ".:;,—–-"
        return text if is_title and is_numbered(heading.label) else ""

    @cached_property
    def _line_starts(self) -> list[int]:
        return list(map(add, accumulate(map(len, self.text.split("\n")), initial=0), count()))

    def place(self, word: int) -> str:
        """Where a reader finds a word in the file: `line 52`, `page 7`."""
        word = max(min(word, self.size - 1), 0)
        if self.extract.places:
            block = bisect_right(self.paragraph_starts, word, hi=len(self._blocks)) - 1
            number = self.extract.places[block]
        else:
            number = bisect_right(self._line_starts, self.start(word) if self.size else 0)
        return f"{self.extract.unit} {number}"
