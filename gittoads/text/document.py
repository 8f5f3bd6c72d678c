"""One version of a text: its words, where they lie, and its sections."""

import re
from bisect import bisect_left, bisect_right
from functools import cached_property
from itertools import accumulate, count
from operator import add

from gittoads import edges
from gittoads.characters import INVISIBLE, tidy
from gittoads.formats.extract import Extract
from gittoads.labels import is_numbered
from gittoads.text.blocks import Lexicon, without_breakpoints
from gittoads.text.equality import recurs, stretches
from gittoads.text.layout import Layout
from gittoads.text.sections import find_sections
from gittoads.text.tree import Tree
from gittoads.text.words import STANDARD, is_unspaced

MAX_SUBTITLE_WORDS = 20
LONG_SPAN_CHARS = 10_000  # speed only: a longer span is compared by its blocks
# What follows a space and leans on the next word: an opening bracket, a quote, a bullet.
_LEAD = rf"(?:\s+(?:[«(\[“„‘¿¡‹][\s{INVISIBLE}]*)+\S*|\s+\S*|[(\[（《「『“【〔]\S*)\Z"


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
        layout = self._layout = self._laid_out(lexicon, earlier)
        self._blocks, self._offsets = layout.blocks, layout.offsets
        self.paragraphs, self.paragraph_starts = layout.paragraphs, layout.firsts
        self.size, self.ids = layout.firsts[-1], layout.ids
        # Every step and mark calls these, so they go to the layout directly.
        self.span, self.end, self.word_at = layout.span, layout.end, layout.word_at
        self.edges = grades = layout.edges + bytes([edges.SECTION])

        plain = self._masked if self._is_masked else self.text
        # The text with its markup blanked. Offsets hold for both.
        self.plain = without_breakpoints(plain) if layout.has_breakpoints(plain) else plain
        sections = find_sections(extract, layout, pattern)
        self.section_starts = sorted(sections)
        self.headings = list(map(sections.__getitem__, self.section_starts))
        for start in self.section_starts:
            grades[start] = edges.SECTION
        self.section_starts.append(self.size)

    @cached_property
    def tree(self) -> Tree:
        masked = self.plain if self._is_masked else without_breakpoints(self._masked)
        return Tree(masked, self._layout, self.headings, self.section_starts)

    @cached_property
    def label_keys(self) -> frozenset[str]:
        return frozenset(heading.key for heading in self.headings)

    def _laid_out(self, lexicon: Lexicon, earlier: "Document | None") -> Layout:
        text, masked, syntax = self.text, self._masked, self.extract.syntax
        layout = Layout(self.extract.start)
        if earlier is None or earlier.extract.syntax != syntax:
            start = self.extract.start
            layout.add(lexicon.blocks(text[start:], masked[start:], syntax))
            return layout
        # Markup elsewhere can change how a paragraph reads, so its mask must agree too.
        versions = (earlier.text, earlier._masked), (text, masked)
        for start, end, same in stretches(*versions, earlier._offsets, self.extract.start):
            if same:
                layout.take(earlier._layout, same.start, same.stop)
            else:
                layout.add(lexicon.blocks(text[start:end], masked[start:end], syntax))
        return layout

    def recurs(self, start: int, end: int, other: "Document", at: int, plain: bool) -> bool:
        """Whether a span of `text`, or of `plain`, stands in another version at some offset."""
        ours, theirs = (self.plain, other.plain) if plain else (self.text, other.text)
        if end - start < LONG_SPAN_CHARS:
            return theirs.startswith(ours[start:end], at)
        low, high = self._layout.shared(start, end, other._layout, at)
        return recurs(ours, start, low, theirs, at) and recurs(
            ours, high, end, theirs, at + high - start
        )

    def start(self, word: int) -> int:
        """Where a word starts; for the word after the last, the end of the text."""
        if word >= self.size:
            return len(self.text)
        firsts = self.paragraph_starts
        index = bisect_right(firsts, word) - 1
        return self._offsets[index] + self._blocks[index].bounds[2 * (word - firsts[index])]

    def gap(self, word: int) -> tuple[int, int]:
        """The span between a word and the one before it."""
        firsts = self.paragraph_starts
        index = bisect_right(firsts, word) - 1
        if word == firsts[index] or word > self.size:
            return self.end(word), self.start(word)
        bounds, offset = self._blocks[index].bounds, self._offsets[index]
        at = 2 * (word - firsts[index])
        return offset + bounds[at - 1], offset + bounds[at]

    def extent(self, first: int, stop: int) -> tuple[int, int]:
        """The span of a range of words; an empty range lies where its next word starts."""
        start = self.start(first)
        return start, self.end(stop) if stop > first else start

    def word(self, word: int) -> str:
        start, end = self.span(word)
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
            cuts += [offset + bound for bound in block.bounds]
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
        start, end = self.gap(word)
        if word == self.size or not word:
            return end if word else start
        gap = self.plain[start:end]
        if gap == " ":
            return start
        if self.edges[word] >= edges.PARAGRAPH and "\n" in gap:
            return start + gap.rindex("\n\n" if "\n\n" in gap else "\n")
        lead = re.compile(_LEAD).search(gap, max(len(gap) - 40, 0))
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
        start, stop = self.section_starts[section], self.section_starts[section + 1]
        return range(min(start + self.headings[section].words, stop), stop)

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
