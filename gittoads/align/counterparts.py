"""Pair the old and new sections of a gap by wording and in order.

Each function that pairs also returns whether it hit the work bound.
"""

from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise, takewhile
from typing import TypeVar

from gittoads import edges
from gittoads.align.chain import heaviest_chain
from gittoads.align.free_words import FreeWords
from gittoads.align.model import LABEL, Span
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import Side

# The share of their mean length that counterparts must have in common. Higher leaves reworded text
# unpaired; lower pairs unrelated text by its small words.
SIMILAR_SHARE = 0.45
SIMILAR_SHARE_UNDER_ONE_LABEL = 0.3
# A stub, such as `[deleted]`, is too short to be judged by wording. Higher pairs unrelated short
# provisions under one label; lower parts a provision from the note of its repeal.
STUB_WORDS = 4
TWO_STUBS_WORDS = 8  # the limit when both are short
# The share of a section that must be free for it to be paired by wording alone. Higher leaves the
# rest of a partly moved section unpaired; lower pairs leftovers that say little about it.
MIN_FREE_SHARE = 0.5
# The share of their telling words that the titles of two divisions must have in common, and how
# many those must be. Higher parts a reworded title from its old self; lower pairs by `provisions`.
TITLE_SHARE = 0.5
MIN_TITLE_WORDS = 2
# The headings in a row that are passed to reach a division's text. Higher takes longer in a table
# of contents; lower misses the text under a deep division.
MAX_NESTED_HEADINGS = 8
# Among how many of a division's provisions its first one is looked for in the other text. Higher
# takes longer; lower misses a retitled division that gained or lost a few at its start.
MAX_OPENING_PROVISIONS = 5
# The opening words that are compared. Higher takes longer; lower judges more by the opening alone.
SAMPLE_WORDS = 1500
# Beyond so many pairs, only a band around the diagonal is tried. For both, higher takes longer;
# lower misses counterparts far from the diagonal.
MAX_PAIRS = 40_000
MIN_BAND = 10

_T = TypeVar("_T")


class _SectionPart:
    """The words of one section that are free in a gap."""

    def __init__(self, words: FreeWords, start: int, end: int) -> None:
        self.side = side = words.side
        self.start, self.end = start, end
        origin = words.locate(start)[0]
        self.section = section = side.section(origin)
        self.sample = words.ids[start : end if end - start < SAMPLE_WORDS else start + SAMPLE_WORDS]
        self.label = side.label(section)
        self.free_label = self.label if origin == side.words.section_starts[section] else b""
        self.title = side.words.bare_title(section)
        self.mostly_free = end - start >= MIN_FREE_SHARE * side.section_size(section)

    @cached_property
    def series(self) -> int | None:
        return _series(self.side, self.section)


def pair_sections(
    overlap: SectionOverlap, a: FreeWords, b: FreeWords
) -> tuple[list[tuple[Span, Span]], bool]:
    """Only sections that belong together are paired; the others are repealed or new."""
    old = [_SectionPart(a, *span) for span in a.sections]
    new = [_SectionPart(b, *span) for span in b.sections]
    pairs, coarse = best_pairs(old, new, partial(_section_weight, overlap))
    return _with_related_neighbours(overlap, old, new, pairs), coarse


def _section_weight(overlap: SectionOverlap, old: _SectionPart, new: _SectionPart) -> int:
    """What pairing them is worth, in words. A pair known to belong together is never worth 0."""
    if old.title is not None and new.title is not None:
        return _heading_weight(overlap, old, new)
    if overlap.related(old.section, new.section):
        return min(len(old.sample), len(new.sample)) + 1
    if old.free_label and old.free_label == new.free_label:
        sections = old.section, new.section
        if overlap.share_run(*sections) or _same_provision(old.side, new.side, *sections):
            return shared_words(old.sample, new.sample, 0) + 1
        return shared_words(old.sample, new.sample, SIMILAR_SHARE_UNDER_ONE_LABEL)
    if old.mostly_free and new.mostly_free:
        shared = shared_words(old.sample, new.sample, SIMILAR_SHARE_UNDER_ONE_LABEL)
        if shared and (
            2 * shared > SIMILAR_SHARE * (len(old.sample) + len(new.sample))
            or overlap.are_versions(old.section, new.section)
        ):
            return shared
    return 0


def _heading_weight(overlap: SectionOverlap, old: _SectionPart, new: _SectionPart) -> int:
    """A division is the same if its title is, or if it was retitled where it stands."""
    same_label = old.label == new.label
    if (
        titles_agree(old.title or [], new.title or [], same_label)
        or (same_label and _is_stub_in_place(overlap, old, new))
        or ((same_label or _are_akin(old, new)) and _lead_to_one_provision(overlap, old, new))
    ):
        in_runs = overlap.related(old.section, new.section) * new.side.section_size(new.section)
        return shared_words(old.sample, new.sample, 0) + in_runs + 1
    return 0


def _are_akin(old: _SectionPart, new: _SectionPart) -> bool:
    """Whether neither has a number, or both are of one series and their titles are not unlike."""
    if old.series != new.series:
        return False
    ours, theirs = old.title or [], new.title or []
    return old.series is None or ours == theirs or not set(ours).isdisjoint(theirs)


def _series(side: Side, section: int) -> int | None:
    """The first word of a numbered label."""
    start = side.words.section_starts[section]
    return side.ids[start] if side.words.roles(start, start)[0] & LABEL else None


def _is_stub_in_place(overlap: SectionOverlap, old: _SectionPart, new: _SectionPart) -> bool:
    """Whether both follow the same text and one holds nothing, as a repealed chapter does."""
    return overlap.related(old.section - 1, new.section - 1) and any(
        part.section + 1 == len(part.side.words.headings)
        or part.series == _series(part.side, part.section + 1)
        for part in (old, new)
    )


def _lead_to_one_provision(overlap: SectionOverlap, old: _SectionPart, new: _SectionPart) -> bool:
    """Whether the same labels follow two headings, and then the same provision or the end."""
    a, b = old.side, new.side
    for ahead in range(1, MAX_NESTED_HEADINGS + 1):
        i, j = old.section + ahead, new.section + ahead
        if i == len(a.words.headings) or j == len(b.words.headings):
            return len(a.words.headings) - i == len(b.words.headings) - j
        if a.words.bare_title(i) is None or b.words.bare_title(j) is None:
            return (
                overlap.continues(i, j)
                or any(overlap.related(i, later) for later in _provisions_from(b, j))
                or any(overlap.related(later, j) for later in _provisions_from(a, i))
            )
        if a.label(i) != b.label(j):
            break
    return False


def _provisions_from(side: Side, first: int) -> Iterator[int]:
    """The first few sections that come before the next division."""
    sections = range(first, len(side.words.headings))[:MAX_OPENING_PROVISIONS]
    return takewhile(lambda section: side.words.bare_title(section) is None, sections)


def titles_agree(old: list[int], new: list[int], same_label: bool) -> bool:
    """Whether two headings without text are versions of each other, by their telling words."""
    if old == new:
        return bool(old) or same_label
    if set(old).isdisjoint(new):
        return False
    return shared_words(old, new, TITLE_SHARE) >= MIN_TITLE_WORDS


def _same_provision(a: Side, b: Side, old: int, new: int) -> bool:
    """Under one label, a stub or an unchanged title makes it the same provision."""
    bodies = (
        a.words.section_starts[old + 1] - a.heading_end(old),
        b.words.section_starts[new + 1] - b.heading_end(new),
    )
    title = _title(a, old)
    same_title = bool(title) and title == _title(b, new)
    return same_title or min(bodies) <= STUB_WORDS or max(bodies) <= TWO_STUBS_WORDS


def _title(side: Side, section: int) -> "array[int]":
    """The title on the heading's line, or else the first of several paragraphs below it."""
    start, stop = side.label_end(section), side.heading_end(section)
    if start == stop:
        end = side.words.section_starts[section + 1]
        stop = max(side.edges.find(edges.PARAGRAPH, start + 1, end), start)
    return side.ids[start:stop]


def _with_related_neighbours(
    overlap: SectionOverlap,
    old: list[_SectionPart],
    new: list[_SectionPart],
    pairs: list[tuple[int, int]],
) -> list[tuple[Span, Span]]:
    """Widen each pair by its unpaired, related neighbours: a section was split, or two merged."""
    spans = []
    done_i = done_j = -1
    for (i, j), (next_i, next_j) in pairwise([*pairs, (len(old), len(new))]):
        first_i, first_j, last_i, last_j = i, j, i, j
        if i - 1 > done_i and overlap.related(old[i - 1].section, new[j].section):
            first_i -= 1
        if j - 1 > done_j and overlap.related(old[i].section, new[j - 1].section):
            first_j -= 1
        if i + 1 < next_i and overlap.related(old[i + 1].section, new[j].section):
            last_i += 1
        if j + 1 < next_j and overlap.related(old[i].section, new[j + 1].section):
            last_j += 1
        spans.append(((old[first_i].start, old[last_i].end), (new[first_j].start, new[last_j].end)))
        done_i, done_j = last_i, last_j
    return spans


def best_pairs(
    old: Sequence[_T], new: Sequence[_T], weight: Callable[[_T, _T], float]
) -> tuple[list[tuple[int, int]], bool]:
    """The heaviest pairs that keep their order. A weight of 0 rules a pair out."""
    rows, columns = len(old), len(new)
    if rows == columns == 1:
        return [(0, 0)] if weight(old[0], new[0]) else [], False
    coarse = rows * columns > MAX_PAIRS
    band = max(MIN_BAND, MAX_PAIRS // (2 * rows), columns // rows) if coarse else columns
    # Columns descend within a row, so that an increasing chain uses each row at most once.
    found = [
        (i, j, value)
        for i, ours in enumerate(old)
        for centre in [i * columns // rows]
        for j in reversed(range(max(centre - band, 0), min(centre + band + 1, columns)))
        if (value := weight(ours, new[j]))
    ]
    chain = heaviest_chain([j for _, j, _ in found], [value for _, _, value in found])
    return [found[index][:2] for index in chain], coarse


def shared_words(a: Sequence[int], b: Sequence[int], share: float) -> int:
    """The words in common and in order, or 0 unless they exceed a share of the mean length."""
    needed = int(share * (len(a) + len(b)) / 2) + 1
    if needed > len(a) or needed > len(b):
        return 0
    from rapidfuzz.distance import LCSseq

    return LCSseq.similarity(a, b, score_cutoff=needed)
