"""How alike passages are as wholes: the cosine of their TF-IDF vectors.

The terms are stems and pairs of stems. Only passages that share a rare term are ever set against
each other, so the work grows with the words and there is no table of all pairs.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple
from zlib import crc32

import numpy as np

from gittoads.align.arrays import Choice, Floats, Hashes, Positions, heads, highest, ranges
from gittoads.align.model import Span, Words

# Cutting words stands in for a stemmer in any language. Higher parts `notify` from `notified`;
# lower joins `contract` and `control`.
STEM_LETTERS = 6
# The old times the new passages that a term may occur in. A commoner one says little and costs
# much. Higher takes longer; lower loses the likeness of passages in plain words.
MAX_TERM_PAIRS = 400
# Bounds time and memory: beyond so many pairs in all, fewer common terms are used.
MAX_PAIRS = 3_000_000
MAX_PAIRS_PER_TERM_USE = 2

_ROW_BITS = np.uint64(24)
_WEIGHT_BITS = 20  # products are added as integers, so that their order cannot change a sum
_MIXER = np.uint64(0x9E3779B97F4A7C15)


class Passages(NamedTuple):
    """The stems of several passages, end to end."""

    stems: Hashes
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

    def near_best(self, share: float) -> "Cosines":
        """The pairs that have such a share of the best cosine of either passage."""
        lower = np.minimum(self.best_of_old[self.old], self.best_of_new[self.new])
        return self.where((self.value >= share * lower) & (self.value > 0))

    def listed(self) -> Iterator[tuple[int, int, float]]:
        return zip(self.old.tolist(), self.new.tolist(), self.value.tolist(), strict=True)


def passages(texts: Sequence[Words], spans: Sequence[tuple[int, Span]]) -> Passages:
    """Each span is given with the number of its text. The texts share a vocabulary."""
    data = b"".join([texts[text].ids[start:end].tobytes() for text, (start, end) in spans])
    ids = np.frombuffer(data, dtype=np.uint32)
    words = list(texts[0].vocabulary)
    used = np.flatnonzero(np.bincount(ids))
    stems = np.zeros(len(words), dtype=np.uint64)
    stems[used] = [_stem(words[word]) for word in used.tolist()]
    return Passages(stems[ids], np.array([end - start for _, (start, end) in spans], np.int64))


def _stem(word: str) -> int:
    """A number that is the same on any run. Figures change with each renumbering, and have 0."""
    word = word[word.find("'", 0, 3) + 1 :]  # l'acte, qu'il
    return 0 if word[:1].isdigit() else crc32(word[:STEM_LETTERS].encode(errors="replace")) | 1


def cosines(old: Passages, new: Passages) -> Cosines:
    """Those of all the pairs that share a term."""
    olds, total = len(old.sizes), len(old.sizes) + len(new.sizes)
    stems, sizes = np.concatenate([old.stems, new.stems]), np.concatenate([old.sizes, new.sizes])
    rows, counts, firsts = _postings(stems, sizes)
    uses = np.diff(firsts, append=len(rows))
    in_old = np.add.reduceat(rows < olds, firsts, dtype=np.int64) if len(rows) else uses
    pairs = in_old * (uses - in_old)
    is_telling = pairs <= _most_pairs(pairs, len(rows))
    weights = (1 + np.log(counts)) * np.repeat(np.log((total + 1) / uses) * is_telling, uses)
    weights /= np.sqrt(np.bincount(rows, weights**2, total) + 1e-9)[rows]

    shared = np.flatnonzero(is_telling & (pairs > 0))
    firsts, in_old, in_new = firsts[shared], in_old[shared], (uses - in_old)[shared]
    partners = np.repeat(in_new, in_old)
    ours = np.repeat(ranges(firsts, in_old), partners)
    theirs = ranges(np.repeat(firsts + in_old, in_old), partners)
    keys, sums = _sums(rows[ours] * total + rows[theirs], weights[ours] * weights[theirs])
    i, j = np.divmod(keys, max(total, 1))
    j -= olds
    return Cosines(i, j, sums, highest(i, sums, olds), highest(j, sums, total - olds))


def _postings(stems: Hashes, sizes: Positions) -> tuple[Positions, Positions, Positions]:
    """Term by term: the passages that have it and how often. Then where each term's list starts."""
    rows = np.repeat(np.arange(len(sizes), dtype=np.uint64), sizes)[stems > 0]
    stems = stems[stems > 0]
    adjacent = rows[1:] == rows[:-1]
    terms = np.concatenate([stems, (stems[:-1] << np.uint64(32) | stems[1:])[adjacent]])
    terms = (terms ^ terms >> np.uint64(29)) * _MIXER >> _ROW_BITS << _ROW_BITS
    packed = np.sort(terms | np.concatenate([rows, rows[1:][adjacent]]))
    starts = heads(packed)
    counts, packed = np.diff(starts, append=len(packed)), packed[starts]
    terms = packed >> _ROW_BITS
    return (packed ^ terms << _ROW_BITS).astype(np.int64), counts, heads(terms)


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
