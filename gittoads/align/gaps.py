"""Align what lies between two runs: section with section, paragraph with paragraph, then words."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import pairwise

from gittoads import edges
from gittoads.align.chain import heaviest_chain
from gittoads.align.edit import align_words, cost, shifted
from gittoads.align.model import Match
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import Side, TextPair

SIMILAR = 0.45
SIMILAR_UNDER_ONE_LABEL = 0.3
STUB_WORDS = 8  # `[deleted]`, `(weggefallen)`: too short to be judged by content
SAMPLE_WORDS = 1500
MAX_PAIRS = 40_000
BAND = 10

Piece = tuple[int, int]


class Strand:
    """The free words of a range, end to end, so that moved words are left out."""

    def __init__(self, side: Side, start: int, end: int) -> None:
        self.side = side
        self.ids = array("I")
        self.edges = bytearray()
        self.starts: list[int] = []
        self.origins: list[int] = []
        for low, high in side.free_spans(start, end):
            self.starts.append(len(self.ids))
            self.origins.append(low)
            self.ids += side.ids[low:high]
            self.edges += side.edges[low:high]
            self.edges[self.starts[-1]] = max(side.edges[start : low + 1])
            start = high
        self.edges.append(max(side.edges[start : end + 1]))
        self.starts.append(len(self.ids))

    def locate(self, at: int) -> tuple[int, int]:
        """A word's place in the text, and how many words follow it there without a jump."""
        index = bisect_right(self.starts, at) - 1
        return self.origins[index] + at - self.starts[index], self.starts[index + 1] - at

    def pieces(self, start: int, end: int, edge: int) -> list[Piece]:
        cuts = [start, end]
        for level in range(edge, edges.SECTION + 1):
            at = start
            while (at := self.edges.find(level, at + 1, end)) >= 0:
                cuts.append(at)
        return list(pairwise(sorted(cuts)))


class GapFiller:
    def __init__(self, texts: TextPair, overlap: SectionOverlap) -> None:
        self._texts, self._overlap = texts, overlap
        self.coarse = False

    def fill(self, old: int, old_end: int, new: int, new_end: int) -> Iterator[Match]:
        if (
            self._texts.old.taken.find(0, old, old_end) < 0
            or self._texts.new.taken.find(0, new, new_end) < 0
        ):
            return
        a, b = Strand(self._texts.old, old, old_end), Strand(self._texts.new, new, new_end)
        for ours, theirs in self._pair_sections(a, b):
            for i, j, size, equal in self._align_section(a, ours, b, theirs):
                while size:
                    (at_old, old_room), (at_new, new_room) = a.locate(i), b.locate(j)
                    part = min(size, old_room, new_room)
                    yield Match(at_old, at_new, part, equal)
                    i, j, size = i + part, j + part, size - part

    def _pair_sections(self, a: Strand, b: Strand) -> list[tuple[Piece, Piece]]:
        """Only sections that belong together are aligned; the others are repealed or new."""
        ours, theirs = (
            a.pieces(0, len(a.ids), edges.SECTION),
            b.pieces(0, len(b.ids), edges.SECTION),
        )
        old_sections = [a.side.section(a.locate(start)[0]) for start, _ in ours]
        new_sections = [b.side.section(b.locate(start)[0]) for start, _ in theirs]
        old_texts, new_texts = _samples(a, ours), _samples(b, theirs)
        old_labels = [_label(a, *item) for item in zip(ours, old_sections, strict=True)]
        new_labels = [_label(b, *item) for item in zip(theirs, new_sections, strict=True)]

        def related(i: int, j: int) -> bool:
            return self._overlap.related(old_sections[i], new_sections[j])

        def weight(i: int, j: int) -> float:
            x, y = old_texts[i], new_texts[j]
            if related(i, j):
                return min(len(x), len(y)) + 1
            if old_labels[i] and old_labels[i] == new_labels[j]:
                if _same_provision(a.side, old_sections[i], b.side, new_sections[j]):
                    return _shared(x, y, 0) + 1
                return _shared(x, y, SIMILAR_UNDER_ONE_LABEL)
            sizes = a.side.section_size(old_sections[i]), b.side.section_size(new_sections[j])
            # What a move left behind of a section says too little about where it belongs.
            whole = (
                2 * (ours[i][1] - ours[i][0]) >= sizes[0]
                and 2 * (theirs[j][1] - theirs[j][0]) >= sizes[1]
            )
            return _shared(x, y, SIMILAR) if whole else 0

        chain = self._best_pairs(len(ours), len(theirs), weight)
        pairs = []
        done_i = done_j = 0
        for (i, j), (next_i, next_j) in pairwise([*chain, (len(ours), len(theirs))]):
            # A section that was split, or two that were merged.
            low_i, low_j, high_i, high_j = i, j, i + 1, j + 1
            low_i -= low_i > done_i and related(i - 1, j)
            low_j -= low_j > done_j and related(i, j - 1)
            high_i += high_i < next_i and related(i + 1, j)
            high_j += high_j < next_j and related(i, j + 1)
            pairs.append(
                ((ours[low_i][0], ours[high_i - 1][1]), (theirs[low_j][0], theirs[high_j - 1][1]))
            )
            done_i, done_j = high_i, high_j
        return pairs

    def _best_pairs(
        self, rows: int, columns: int, weight: Callable[[int, int], float]
    ) -> list[tuple[int, int]]:
        band = columns
        if rows * columns > MAX_PAIRS:
            band = max(BAND, MAX_PAIRS // (2 * rows), columns // rows)
            self.coarse = True
        found = [
            (i, j, value)
            for i in range(rows)
            for centre in [i * columns // rows]
            for j in reversed(range(max(centre - band, 0), min(centre + band + 1, columns)))
            if (value := weight(i, j))
        ]
        chain = heaviest_chain([j for _, j, _ in found], [value for _, _, value in found])
        return [found[index][:2] for index in chain]

    def _words(self, a: Strand, ours: Piece, b: Strand, theirs: Piece) -> list[Match]:
        if ours[0] == ours[1] or theirs[0] == theirs[1]:
            return []
        matches, coarse = align_words(a.ids[ours[0] : ours[1]], b.ids[theirs[0] : theirs[1]])
        self.coarse |= coarse
        return shifted(matches, ours[0], theirs[0])

    def _align_section(self, a: Strand, ours: Piece, b: Strand, theirs: Piece) -> list[Match]:
        """Keep each paragraph's words together, unless ignoring paragraphs is clearly cheaper."""
        flat = self._words(a, ours, b, theirs)
        sizes = ours[1] - ours[0], theirs[1] - theirs[0]
        cheapest = cost(flat, *sizes)
        old_pieces, new_pieces = (
            a.pieces(*ours, edges.PARAGRAPH),
            b.pieces(*theirs, edges.PARAGRAPH),
        )
        if not cheapest or len(old_pieces) == len(new_pieces) == 1:
            return flat
        old_texts, new_texts = _samples(a, old_pieces), _samples(b, new_pieces)
        last = len(old_pieces) - 1, len(new_pieces) - 1
        continued = max(a.edges[ours[0]], b.edges[theirs[0]]) < edges.PARAGRAPH
        continues = max(a.edges[ours[1]], b.edges[theirs[1]]) < edges.PARAGRAPH

        def weight(i: int, j: int) -> float:
            if (continued and i == j == 0) or (continues and (i, j) == last):
                return _shared(old_texts[i], new_texts[j], 0) + 2
            return _shared(old_texts[i], new_texts[j], SIMILAR)

        tidy: list[Match] = []
        old, new = ours[0], theirs[0]
        for i, j in self._best_pairs(len(old_pieces), len(new_pieces), weight):
            tidy += self._words(a, (old, old_pieces[i][0]), b, (new, new_pieces[j][0]))
            tidy += self._words(a, old_pieces[i], b, new_pieces[j])
            old, new = old_pieces[i][1], new_pieces[j][1]
        if not tidy:
            return flat
        tidy += self._words(a, (old, ours[1]), b, (new, theirs[1]))
        lost = sum(m.size for m in flat if m.equal and m.size > 2) - sum(
            m.size for m in tidy if m.equal
        )
        return tidy if cost(tidy, *sizes) <= cheapest + 2 or lost <= 0 else flat


def _samples(strand: Strand, pieces: list[Piece]) -> list["array[int]"]:
    return [strand.ids[start : min(end, start + SAMPLE_WORDS)] for start, end in pieces]


def _label(strand: Strand, piece: Piece, section: int) -> bytes:
    """The ids of a section's label, if the piece starts with it."""
    start = strand.side.words.section_starts[section]
    if strand.locate(piece[0])[0] != start:
        return b""
    return strand.side.ids[start : strand.side.label_end(section)].tobytes()


def _same_provision(a: Side, old: int, b: Side, new: int) -> bool:
    """Under one label, a stub or an unchanged title makes it the same provision."""
    bodies = (
        a.words.section_starts[old + 1] - a.heading_end(old),
        b.words.section_starts[new + 1] - b.heading_end(new),
    )
    title = a.ids[a.label_end(old) : a.heading_end(old)]
    same_title = bool(title) and title == b.ids[b.label_end(new) : b.heading_end(new)]
    return same_title or min(bodies) <= STUB_WORDS // 2 or max(bodies) <= STUB_WORDS


def _shared(a: "array[int]", b: "array[int]", at_least: float) -> int:
    """The words that two pieces have in common, or 0 if they are less than a share of both."""
    needed = int(at_least * (len(a) + len(b)) / 2) + 1
    if needed > min(len(a), len(b)):
        return 0
    from rapidfuzz.distance import LCSseq

    return LCSseq.similarity(a, b, score_cutoff=needed)
