"""What one side did to each unit of the base: kept, edited, moved or deleted it."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import cached_property
from itertools import pairwise

from rapidfuzz.distance import Indel

from gittoads.align import docutoads
from gittoads.align.chain import heaviest_chain
from gittoads.align.model import Step
from gittoads.align.texts import TextPair
from gittoads.analysis.itemised import Itemised
from gittoads.analysis.merging.sentences import Sentences
from gittoads.text.document import Document

# The share of the shorter that two units must have in common to be one. Either way a wrong choice
# is a conflict: the unit is taken for deleted, or for edited.
MIN_KEPT_SHARE = 0.3
# The same for two that the aligner did not relate, since they moved with no long run intact.
MIN_STRAY_SHARE = 0.6
MAX_STRAY_PAIRS = 250_000  # bounds the search for those
_SECTION_WEIGHT = 10**12  # shared among its units
_WEIGHTS = {"keep": 2, "substitute": 1}  # of a word, as a sign that two units are one
_LEAN = 0.01  # enough to break a tie between sections, and no more


_Match = tuple[int, int]  # a unit of the base, and a side's own


def steps_between(old: Document, new: Document, cutoff: int) -> list[Step]:
    return docutoads.align([TextPair(Itemised(old), Itemised(new), cutoff)])[0].steps


def agree_on_gaps(base: Sentences, sides: Sequence[tuple[Sentences, list[Step]]]) -> None:
    """Divide between two kept words only if every version does, whatever its wrapping."""
    for _ in sides:  # what one side takes from the base, the base then takes from the other
        for side, steps in sides:
            kept = [(s.old, s.new, s.old_end - s.old) for s in steps if s.op == "keep"]
            _drop_unshared(base, side, sorted(kept))
            _drop_unshared(side, base, sorted((new, old, size) for old, new, size in kept))


def _drop_unshared(ours: Sentences, theirs: Sentences, kept: list[tuple[int, int, int]]) -> None:
    starts = [run[0] for run in kept]
    divided = {theirs.document.word_at(end) for _, end in theirs.gaps}

    def is_shared(offset: int) -> bool:
        word = ours.document.word_at(offset)
        here, there, size = kept[at - 1] if (at := bisect_right(starts, word - 1)) else (0, 0, 0)
        return word >= here + size or there + word - here in divided

    ours.gaps[1:-1] = [gap for gap in ours.gaps[1:-1] if is_shared(gap[1])]


class Side:
    def __init__(self, base: Sentences, units: Sentences, steps: list[Step]) -> None:
        self.base, self.units = base, units
        self.image = _paired(base, units, steps)  # for each unit of the base that it has, its own
        self._pair_leftovers()
        self.origin = {own: unit for unit, own in self.image.items()}
        self.stayed = set(self._chain(self._sizes))

    def has_amended(self, section: range) -> bool:
        """Whether it changed, deleted or added anything in a section of the base."""
        image = self.image
        if any(unit not in image or self.has_edited(unit) for unit in section):
            return True
        end = image[section[-1]] + 1
        is_closed = end == len(self.units) or end in self.units.headings
        return not is_closed or end - image[section[0]] != len(section)

    def readings(self, other: "Side") -> tuple["Side", "Side"]:
        """Of two neighbours that changed places, either may be the one that moved.

        Both readings move as few sections as they can. The first would rather move those that the
        other side amended, and short ones; the second is its opposite.
        """
        if not self.blocks:
            return self, self
        sizes, pair = self._sizes, (copy(self), copy(self))
        totals = [sum(sizes[unit] for unit in section) for section in self.base.sections]
        leanings = [
            other.has_amended(section) - total / (sum(totals) + 1)
            for section, total in zip(self.base.sections, totals, strict=True)
        ]
        for side, sign in zip(pair, (-1, 1), strict=True):
            weights = [
                1 + round(_SECTION_WEIGHT * (1 + sign * _LEAN * leaning) * sizes[unit] / total)
                for section, total, leaning in zip(
                    self.base.sections, totals, leanings, strict=True
                )
                for unit in section
            ]
            side.stayed = set(self._chain(weights))
            del side.blocks
        return pair

    @cached_property
    def _sizes(self) -> list[int]:
        return [len(self.base.wording(unit)) + 1 for unit in range(len(self.base))]

    def has_edited(self, unit: int) -> bool:
        own, base, units = self.image[unit], self.base, self.units
        return base.wording(unit) != units.wording(own) and base.key(unit) != units.key(own)

    def has_kept(self, unit: int) -> bool:
        """Whether much of its wording is left. `Repealed.` may be paired with any sentence."""
        own = self.image.get(unit)
        key = () if own is None else self.units.key(own)
        return Indel.normalized_similarity(self.base.key(unit), key) >= MIN_KEPT_SHARE

    def has_moved(self, unit: int) -> bool:
        return unit in self.image and unit not in self.stayed

    @cached_property
    def blocks(self) -> dict[int, list[int]]:
        """For each moved unit, all those that moved with it."""
        blocks: dict[int, list[int]] = {}
        block: list[int] = []
        for _, unit in sorted(self.origin.items()):
            between = range(block[-1] + 1, unit) if block else range(0)
            if unit in self.stayed or (
                block and (unit < block[-1] or any(map(self.image.__contains__, between)))
            ):
                block = []
            if unit not in self.stayed:
                block.append(unit)
                blocks[unit] = block
        return blocks

    def between(self, anchors: Iterable[int]) -> Iterator[tuple[_Match, _Match]]:
        """Each two neighbours among some units that it has in order, and the ends of the text."""
        inner = ((unit, self.image[unit]) for unit in anchors)
        return pairwise([(-1, -1), *inner, (len(self.base), len(self.units))])

    def _chain(self, weights: list[int]) -> list[int]:
        units = sorted(self.image)
        chain = heaviest_chain([self.image[unit] for unit in units], [weights[at] for at in units])
        return [units[at] for at in chain]

    def _pair_leftovers(self) -> None:
        """Those without words, and those too short for the aligner to follow."""
        base, units, image = self.base, self.units, self.image
        taken = set(image.values())
        for (i, j), (i_end, j_end) in self.between(self._chain(self._sizes)):
            ours = [unit for unit in range(i + 1, i_end) if unit not in image]
            theirs = [own for own in range(j + 1, j_end) if own not in taken] if ours else []
            if theirs:
                keys = list(map(base.key, ours)), list(map(units.key, theirs))
                for block in Indel.opcodes(*keys).as_matching_blocks():
                    image.update(
                        zip(ours[block.a :][: block.size], theirs[block.b :], strict=False)
                    )
        taken = set(image.values())
        ours = [unit for unit in range(len(base)) if unit not in image]
        theirs = [own for own in range(len(units)) if own not in taken]
        for unit, own in _strays(base, ours, units, theirs):
            if unit not in image and own not in taken:
                image[unit] = own
                taken.add(own)


def _paired(base: Sentences, side: Sentences, steps: list[Step]) -> dict[int, int]:
    """The units that are each other's closest, by the words that the aligner sets together."""
    ours, theirs = base.first_words, side.first_words
    shared = Counter[_Match]()
    for step in (step for step in steps if step.op in _WEIGHTS):
        i, j = step.old, step.new
        while i < step.old_end:
            unit, own = bisect_right(ours, i) - 1, bisect_right(theirs, j) - 1
            size = min(step.old_end - i, ours[unit + 1] - i, theirs[own + 1] - j)
            shared[unit, own] += _WEIGHTS[step.op] * size
            i, j = i + size, j + size
    image = dict(_in_like_sections(base, side))
    taken = set(image.values())
    for (unit, own), weight in shared.most_common():
        shorter = min(ours[unit + 1] - ours[unit], theirs[own + 1] - theirs[own])
        full = _WEIGHTS["keep"] * shorter
        is_alike = (unit in base.headings) == (own in side.headings) or weight == full
        if unit not in image and own not in taken and is_alike and weight >= MIN_KEPT_SHARE * full:
            image[unit] = own
            taken.add(own)
    return image


def _in_like_sections(base: Sentences, side: Sentences) -> Iterator[_Match]:
    """The unchanged units of a section that kept its heading and most of its text.

    Parallel provisions share whole paragraphs, which the aligner may cross when one of them moves.
    """
    by_heading: dict[tuple[str, ...], tuple[list[range], list[range]]]
    by_heading = defaultdict(lambda: ([], []))
    for index, text in enumerate((base, side)):
        for section in text.sections:
            by_heading[text.key(section[0])][index].append(section)
    for ours, theirs in ((a[0], b[0]) for a, b in by_heading.values() if len(a) == len(b) == 1):
        keys = list(map(base.wording, ours)), list(map(side.wording, theirs))
        if keys[0] == keys[1]:
            yield from zip(ours, theirs, strict=True)
            continue
        folded = list(map(base.key, ours)), list(map(side.key, theirs))
        blocks = Indel.opcodes(*folded).as_matching_blocks()
        same = [(block.a + at, block.b + at) for block in blocks for at in range(block.size)]
        if 2 * sum(len(keys[0][at]) for at, _ in same) > sum(map(len, keys[0])):
            yield from ((ours[a], theirs[b]) for a, b in same)


def _strays(
    base: Sentences, ours: list[int], side: Sentences, theirs: list[int]
) -> Iterator[_Match]:
    """Likely pairs, the best first. Of several that are the same, none can be told from another."""
    places: dict[tuple[str, ...], tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for unit in ours:
        places[base.key(unit)][0].append(unit)
    for own in theirs:
        places[side.key(own)][1].append(own)
    yield from ((a[0], b[0]) for a, b in places.values() if len(a) == len(b) == 1)
    if len(ours) * len(theirs) <= MAX_STRAY_PAIRS:
        scored = (
            (-Indel.normalized_similarity(base.key(unit), side.key(own)), unit, own)
            for unit in ours
            if unit not in base.headings
            for own in theirs
        )
        yield from (
            pair[1:] for pair in sorted(one for one in scored if -one[0] >= MIN_STRAY_SHARE)
        )
