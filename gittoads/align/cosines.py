"""How alike passages are as wholes: the cosine of their TF-IDF vectors.

The terms are stems and pairs of stems. Only passages that share a rare term are ever set against
each other, so the work grows with the words and there is no table of all pairs.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gittoads.align.arrays import MIXER, Choice, Floats, Hashes, Positions, heads, ranges
from gittoads.align.model import Span, Words
from gittoads.align.stems import Stems

# The old times the new passages that a term may occur in. A commoner one says little and costs
# much. Higher takes longer; lower loses the likeness of passages in plain words.
MAX_TERM_PAIRS = 400
# Bounds time and memory: beyond so many pairs in all, fewer common terms are used.
MAX_PAIRS = 3_000_000
MAX_PAIRS_PER_TERM_USE = 2
# Speed only. The products that are summed at a time. Higher takes more memory; lower loops more.
BLOCK_PRODUCTS = 50_000

_ROW_BITS = np.uint64(24)
_ROW_MASK = (np.uint64(1) << _ROW_BITS) - np.uint64(1)
_WEIGHT_BITS = 20  # products are added as integers, so that their order cannot change a sum


class Passages(NamedTuple):
    """The stems of several passages, end to end."""

    stems: NDArray[np.uint32]
    sizes: Positions


class Cosines(NamedTuple):
    """Pairs of an old and a new passage, in the order of the old."""

    old: Positions
    new: Positions
    value: Floats
    best_of_old: Floats  # for each passage, its highest cosine
    best_of_new: Floats

    def where(self, chosen: Choice) -> "Cosines":
        return self._replace(old=self.old[chosen], new=self.new[chosen], value=self.value[chosen])

    def listed(self) -> Iterator[tuple[int, int, float]]:
        return zip(self.old.tolist(), self.new.tolist(), self.value.tolist(), strict=True)


def passages(texts: Sequence[Words], spans: Sequence[tuple[int, Span]]) -> Passages:
    """Each span is given with the number of its text. The texts share a vocabulary."""
    data = b"".join([texts[text].ids[start:end] for text, (start, end) in spans])
    sizes = np.array([end - start for _, (start, end) in spans], np.int64)
    return Passages(Stems.of(texts[0].vocabulary).take(np.frombuffer(data, np.uint32)), sizes)


def cosines(old: Passages, new: Passages, least: float = 0, share_of_best: float = 0) -> Cosines:
    """The pairs with a cosine of at least so much, and such a share of the best of either."""
    best_of_old, best_of_new = np.zeros(len(old.sizes)), np.zeros(len(new.sizes))

    def wanted(pairs: Cosines) -> Cosines:
        lower = np.minimum(best_of_old[pairs.old], best_of_new[pairs.new])
        value = pairs.value
        return pairs.where((value > 0) & (value >= least) & (value >= share_of_best * lower))

    # A best cosine only rises, so a pair that falls short of it now can be forgotten at once.
    blocks = []
    for i, j, values in _products(old, new):
        np.maximum.at(best_of_old, i, values)
        np.maximum.at(best_of_new, j, values)
        blocks.append(wanted(Cosines(i, j, values, best_of_old, best_of_new))[:3])
    i, j, values = map(np.concatenate, zip(*blocks, strict=True))
    return wanted(Cosines(i, j, values, best_of_old, best_of_new))


class _Terms(NamedTuple):
    """The telling terms of both versions. Each has a list of old passages, and then of new."""

    rows: Positions  # the new passages are numbered on from the old
    weights: Floats
    firsts: Positions  # where each term's list starts
    in_old: Positions
    in_new: Positions


def _products(old: Passages, new: Passages) -> Iterator[tuple[Positions, Positions, Floats]]:
    """The cosines of all the pairs that share a term, for a few old passages at a time."""
    rows, weights, firsts, in_old, in_new = _terms(old, new)
    ours = ranges(firsts, in_old)
    order = np.sort(rows[ours] << 32 | np.arange(len(ours))) & 2**32 - 1
    ours = ours[order]
    starts, partners = np.repeat(firsts + in_old, in_old)[order], np.repeat(in_new, in_old)[order]
    passage_starts = heads(rows[ours])
    work = (np.cumsum(partners) - partners)[passage_starts]
    cuts = passage_starts[heads(work // BLOCK_PRODUCTS)].tolist()
    bits = (len(old.sizes) + len(new.sizes)).bit_length()
    for block in map(slice, [0, *cuts[1:]], [*cuts[1:], None]):
        theirs = ranges(starts[block], partners[block])
        keys, sums = _sums(
            np.repeat(rows[ours[block]] << bits, partners[block]) | rows[theirs],
            np.repeat(weights[ours[block]], partners[block]) * weights[theirs],
        )
        yield keys >> bits, (keys & 2**bits - 1) - len(old.sizes), sums


def _terms(old: Passages, new: Passages) -> _Terms:
    olds, total = len(old.sizes), len(old.sizes) + len(new.sizes)
    rows, counts, firsts = _postings(_uses(old, new))
    uses = _lengths(firsts, len(rows))
    in_old = np.add.reduceat(rows < olds, firsts, dtype=np.int64) if len(rows) else uses
    pairs = in_old * (uses - in_old)
    is_telling = pairs <= _most_pairs(pairs, len(rows))
    weights = np.log(counts)
    del counts
    weights += 1
    weights *= np.repeat(np.log((total + 1) / uses) * is_telling, uses)
    lengths = np.sqrt(np.bincount(rows, weights**2, total) + 1e-9)
    shared = np.flatnonzero(is_telling & (pairs > 0))
    uses, in_old = uses[shared], in_old[shared]
    at = ranges(firsts[shared], uses)
    rows = rows[at]
    return _Terms(rows, weights[at] / lengths[rows], np.cumsum(uses) - uses, in_old, uses - in_old)


def _uses(old: Passages, new: Passages) -> Hashes:
    """The uses of terms, sorted. Each is a hash with the passage's number in its low bits."""
    stems, sizes = np.concatenate([old.stems, new.stems]), np.concatenate([old.sizes, new.sizes])
    is_word = stems > 0
    rows, stems = np.repeat(np.arange(len(sizes), dtype=np.uint32), sizes)[is_word], stems[is_word]
    packed = np.concatenate([stems, stems[:-1]], dtype=np.uint64)
    single, double = packed[: len(stems)], packed[len(stems) :]
    double <<= np.uint64(32)
    double |= single[1:]
    for terms, places in ((single, rows), (double, rows[1:])):
        terms ^= terms >> np.uint64(29)
        terms *= MIXER
        terms &= ~_ROW_MASK
        terms |= places
    # The pairs of stems that span two passages are sorted last, and cut off.
    crossing = np.flatnonzero(rows[1:] != rows[:-1])
    double[crossing] = np.iinfo(np.uint64).max
    packed.sort()
    return packed[: len(packed) - len(crossing)]


def _postings(uses: Hashes) -> tuple[Positions, Positions, Positions]:
    """Term by term: the passages that have it and how often. Then where each term's list starts."""
    starts, size = heads(uses), len(uses)
    uses = uses[starts]
    firsts = heads(uses >> _ROW_BITS)
    uses &= _ROW_MASK
    return uses.view(np.int64), _lengths(starts, size), firsts


def _lengths(starts: Positions, end: int) -> Positions:
    lengths = np.empty_like(starts)
    np.subtract(starts[1:], starts[:-1], out=lengths[:-1])
    lengths[-1:] = end - starts[-1:]
    return lengths


def _most_pairs(pairs: Positions, uses: int) -> int:
    terms = np.bincount(pairs[pairs <= MAX_TERM_PAIRS], minlength=1)
    work = np.cumsum(terms * np.arange(len(terms)))
    return int(work.searchsorted(max(MAX_PAIRS, MAX_PAIRS_PER_TERM_USE * uses), "right")) - 1


def _sums(keys: Positions, values: Floats) -> tuple[Positions, Floats]:
    """Each key once, with the sum of its values, which are at most 1."""
    scale = 2**_WEIGHT_BITS - 1
    packed = np.sort(keys << _WEIGHT_BITS | (values * scale).astype(np.int64))
    keys = packed >> _WEIGHT_BITS
    starts = heads(keys)
    sums = np.add.reduceat(packed & scale, starts) if len(starts) else starts
    return keys[starts], sums / scale
