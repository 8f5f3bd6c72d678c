"""Align what lies between two runs: section with section, paragraph with paragraph, then words."""

from collections.abc import Iterator

from gittoads import edges
from gittoads.align.counterparts import pair_paragraphs, pair_sections
from gittoads.align.edit import align_words, cost, shifted
from gittoads.align.free_words import FreeWords
from gittoads.align.model import Match, Span
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import TextPair

# The operations that keeping paragraphs whole may always add. Higher overstates the distance; lower
# scatters a paragraph's words over its neighbours to save an operation or two.
MAX_EXTRA_OPERATIONS = 2
# Shorter matches are no reason to ignore paragraphs. Higher gives up real phrases to keep them
# whole; lower breaks them up for `of the`.
MIN_PHRASE_WORDS = 3


class GapAligner:
    def __init__(self, texts: TextPair, overlap: SectionOverlap) -> None:
        self._texts, self._overlap = texts, overlap
        self.coarse = False  # some gap hit a work bound

    def align(self, old: int, old_end: int, new: int, new_end: int) -> Iterator[Match]:
        """The matches among the free words of a gap."""
        if (
            self._texts.old.taken.find(0, old, old_end) < 0
            or self._texts.new.taken.find(0, new, new_end) < 0
        ):
            return
        a, b = FreeWords(self._texts.old, old, old_end), FreeWords(self._texts.new, new, new_end)
        sections, coarse = pair_sections(self._overlap, a, b)
        self.coarse |= coarse
        for old_span, new_span in sections:
            yield from _in_text_positions(a, b, self._align_section(a, old_span, b, new_span))

    def _align_section(self, a: FreeWords, old: Span, b: FreeWords, new: Span) -> list[Match]:
        """Keep each paragraph's words together, unless ignoring paragraphs is clearly cheaper."""
        cheapest = self._align_words(a, old, b, new)
        sizes = old[1] - old[0], new[1] - new[0]
        if not cost(cheapest, *sizes):
            return cheapest
        by_paragraph = self._align_paragraphs(a, old, b, new)
        if by_paragraph and worth_keeping_paragraphs(by_paragraph, cheapest, *sizes):
            return by_paragraph
        return cheapest

    def _align_paragraphs(self, a: FreeWords, old: Span, b: FreeWords, new: Span) -> list[Match]:
        """Align paired paragraphs, and what lies between them. Empty if there is none to pair."""
        old_paragraphs = a.split(*old, edges.PARAGRAPH)
        new_paragraphs = b.split(*new, edges.PARAGRAPH)
        if len(old_paragraphs) == len(new_paragraphs) == 1:
            return []
        pairs, coarse = pair_paragraphs(a, old_paragraphs, b, new_paragraphs)
        self.coarse |= coarse
        if not pairs:
            return []
        matches: list[Match] = []
        i, j = old[0], new[0]
        for old_paragraph, new_paragraph in pairs:
            matches += self._align_words(a, (i, old_paragraph[0]), b, (j, new_paragraph[0]))
            matches += self._align_words(a, old_paragraph, b, new_paragraph)
            i, j = old_paragraph[1], new_paragraph[1]
        return matches + self._align_words(a, (i, old[1]), b, (j, new[1]))

    def _align_words(self, a: FreeWords, old: Span, b: FreeWords, new: Span) -> list[Match]:
        if old[0] == old[1] or new[0] == new[1]:
            return []
        matches, coarse = align_words(a.ids[old[0] : old[1]], b.ids[new[0] : new[1]])
        self.coarse |= coarse
        return shifted(matches, old[0], new[0])


def worth_keeping_paragraphs(
    by_paragraph: list[Match], cheapest: list[Match], old_size: int, new_size: int
) -> bool:
    """Whether that costs little more, or keeps as many words as the cheapest keeps in phrases."""
    extra = cost(by_paragraph, old_size, new_size) - cost(cheapest, old_size, new_size)
    if extra <= MAX_EXTRA_OPERATIONS:
        return True
    in_phrases = sum(m.size for m in cheapest if m.equal and m.size >= MIN_PHRASE_WORDS)
    return sum(m.size for m in by_paragraph if m.equal) >= in_phrases


def _in_text_positions(a: FreeWords, b: FreeWords, matches: list[Match]) -> Iterator[Match]:
    """Place matches in the texts, cutting them wherever moved words were left out."""
    for i, j, size, equal in matches:
        while size:
            (old, old_unbroken), (new, new_unbroken) = a.locate(i), b.locate(j)
            part = min(size, old_unbroken, new_unbroken)
            yield Match(old, new, part, equal)
            i, j, size = i + part, j + part, size - part
