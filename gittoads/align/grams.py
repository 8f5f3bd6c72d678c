"""The diagonal runs of the paper's matrix, found from k-gram hashes without building it."""

from array import array

import numpy as np
from numpy.typing import NDArray

from gittoads.align.arrays import Hashes, Positions, ranges
from gittoads.align.model import MAX_PARTNERS, Candidate, Run, Span
from gittoads.align.texts import TextPair

_MULTIPLIER = 0x9E3779B97F4A7C15
_MIXING_SHIFT = 29
# Of a sort key's 64. Higher leaves fewer for the hash, so more collide; lower fits fewer k-grams.
_POSITION_BITS = 26


def hashes(ids: NDArray[np.uint32], k: int) -> Hashes:
    """The hash of the k words from each position, by doubling the window."""
    result = ids.astype(np.uint64) + np.uint64(1)
    width = 1
    while width < k:
        step = min(width, k - width)
        result *= np.uint64(_MULTIPLIER)
        result ^= result >> np.uint64(_MIXING_SHIFT)
        result = result[:-step] * np.uint64(2 * width + 1) + result[step:]
        width += step
    return result


def _grams(ids: "array[int]", spans: list[Span], k: int) -> tuple[Hashes, Positions]:
    """The k-grams inside the spans, sorted by hash and then by position."""
    starts, ends = np.array(spans, dtype=np.int64).T
    positions = ranges(starts, ends - starts)
    found = hashes(np.frombuffer(ids, dtype=np.uint32)[positions], k)
    inside = (positions + k <= np.repeat(ends, ends - starts))[: len(found)]
    found, positions = found[inside], positions[: len(inside)][inside]
    # A position in the low bits makes one plain sort do the work of a stable argsort.
    bits = np.uint64(_POSITION_BITS)
    packed = np.sort(
        ((found * np.uint64(_MULTIPLIER)) >> bits << bits) | np.arange(len(found), dtype=np.uint64)
    )
    return packed >> bits, positions[(packed & np.uint64(2**_POSITION_BITS - 1)).astype(np.int64)]


def candidates(
    texts: TextPair, old: list[Span], new: list[Span], k: int, known: list[Run]
) -> tuple[list[Candidate], float]:
    """Return runs of at least k words for `take_longest`, and the overused share.

    That is the share of the shared k-grams with more than `MAX_PARTNERS` old occurrences.
    """
    old_hashes, old_at = _grams(texts.old.ids, old, k)
    new_hashes, new_at = _grams(texts.new.ids, new, k)
    first = np.searchsorted(old_hashes, new_hashes)
    shared = np.flatnonzero(old_hashes[np.minimum(first, len(old_hashes) - 1)] == new_hashes)
    if not len(shared):
        return [], 0.0
    first, wanted = first[shared], new_hashes[shared]
    count = np.searchsorted(old_hashes, wanted, side="right") - first
    # The nth new occurrence of a much repeated k-gram meets only the old ones around the nth.
    rank = shared - np.searchsorted(new_hashes, wanted)
    partners = np.minimum(count, MAX_PARTNERS)
    first += np.clip(rank % count - MAX_PARTNERS // 2, 0, count - partners)
    i, j = old_at[ranges(first, partners)], np.repeat(new_at[shared], partners)
    i, j, lengths = _join_diagonals(i, j, texts.old.size)
    sizes = lengths + k - 1
    ties = _off_diagonal(i, j, known)
    found = zip((-sizes).tolist(), ties.tolist(), i.tolist(), j.tolist(), strict=True)
    return list(found), float(np.mean(count > MAX_PARTNERS))


def _join_diagonals(
    i: Positions, j: Positions, old_size: int
) -> tuple[Positions, Positions, Positions]:
    """Join cells that follow each other on a diagonal. Return each first cell and the lengths."""
    stride = old_size + 1
    keys = np.sort((j - i + stride) * stride + i)  # by diagonal, then along it
    heads = np.flatnonzero(np.diff(keys, prepend=-2) != 1)
    i = keys[heads] % stride
    return i, keys[heads] // stride - stride + i, np.diff(heads, append=len(keys))


def _off_diagonal(i: Positions, j: Positions, known: list[Run]) -> Positions:
    """How far each run lies from the diagonal of the nearest taken run before or after it."""
    neighbours = sorted([(-1, 0), *((run.old, run.new - run.old) for run in known)])
    starts, diagonals = np.array(neighbours, dtype=np.int64).T
    after = np.searchsorted(starts, i)
    nearest: Positions = np.minimum(
        np.abs(j - i - diagonals[after - 1]),
        np.abs(j - i - diagonals[np.minimum(after, len(starts) - 1)]),
    )
    return nearest


class RepeatedPhrases:
    """The phrases of k words that occur more often than the twice that one match explains."""

    def __init__(self, old: "array[int]", new: "array[int]", k: int) -> None:
        self._k = k
        grams = [hashes(np.frombuffer(ids, dtype=np.uint32), k) for ids in (old, new)]
        self._old = grams[0]
        ordered = np.sort(np.concatenate(grams))
        self._repeated = ordered[2:][ordered[2:] == ordered[:-2]]

    def stock_share(self, runs: list[Run]) -> float:
        """The share of the runs' phrases that also occur somewhere else."""
        own = np.concatenate(
            [self._old[run.old : max(run.old_end - self._k + 1, 0)] for run in runs]
        )
        if not len(own) or not len(self._repeated):
            return 0.0
        at = np.minimum(self._repeated.searchsorted(own), len(self._repeated) - 1)
        return int(np.count_nonzero(self._repeated[at] == own)) / len(own)
