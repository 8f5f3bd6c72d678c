"""The diagonal runs of the paper's matrix, found from k-gram hashes without building it."""

import numpy as np
from numpy.typing import NDArray

from gittoads.align.arrays import MIXER, Choice, Hashes, Positions, ranges
from gittoads.align.model import MAX_PARTNERS, Candidate, Run, Span
from gittoads.align.texts import TextPair

_MIXING_SHIFT = np.uint64(29)
# Of a sort key's 64. Higher leaves fewer for the hash, so more collide; lower fits fewer words.
_POSITION_BITS = np.uint64(26)
_POSITION_MASK = (np.uint64(1) << _POSITION_BITS) - np.uint64(1)
# Speed only. Higher hashes more words at a time than the processor's cache holds; lower loops more.
_CHUNK_WORDS = 16_384


def hashes(ids: NDArray[np.uint32], k: int) -> Hashes:
    """The hash of the k words from each position."""
    found = np.empty(max(len(ids) - k + 1, 0), dtype=np.uint64)
    size = max(_CHUNK_WORDS, k)
    for at in range(0, len(found), size):
        found[at : at + size] = _by_doubling(ids[at : at + size + k - 1], k)
    return found


def _by_doubling(ids: NDArray[np.uint32], k: int) -> Hashes:
    result = ids.astype(np.uint64) + np.uint64(1)
    width = 1
    while width < k:
        step = min(width, k - width)
        result *= MIXER
        result ^= result >> _MIXING_SHIFT
        wider = result[:-step] * np.uint64(2 * width + 1)
        wider += result[step:]
        result, width = wider, width + step
    return result


def _grams(texts: TextPair, old: list[Span], new: list[Span], k: int) -> tuple[Hashes, Positions]:
    """The k-grams inside the spans, sorted by hash and then by position.

    The new text's positions go on from the end of the old one.
    """
    sides = (texts.old.ids, old), (texts.new.ids, new)
    data = b"".join([ids[start:end] for ids, spans in sides for start, end in spans])
    starts, ends = np.array(old + new, dtype=np.int64).T
    sizes = ends - starts
    starts[len(old) :] += texts.old.size
    # A position in the low bits makes one plain sort do the work of a stable argsort.
    packed = hashes(np.frombuffer(data, dtype=np.uint32), k)
    packed *= MIXER
    packed &= ~_POSITION_MASK
    packed |= ranges(starts, sizes)[: len(packed)].view(np.uint64)
    # The k-grams that would reach into the next span are sorted last, and cut off.
    crossing = ranges(np.cumsum(sizes[:-1]) - k + 1, np.full(len(sizes) - 1, k - 1))
    packed[crossing] = np.iinfo(np.uint64).max
    packed.sort()
    packed = packed[: len(packed) - len(crossing)]
    positions = (packed & _POSITION_MASK).view(np.int64)
    packed >>= _POSITION_BITS
    return packed, positions


def candidates(
    texts: TextPair, old: list[Span], new: list[Span], k: int, known: list[Run]
) -> tuple[list[Candidate], float]:
    """Return runs of at least k words for `take_longest`, and the overused share.

    That is the share of the shared k-grams with more than `MAX_PARTNERS` old occurrences.
    """
    keys, at = _grams(texts, old, new, k)
    is_new = at >= texts.old.size
    # Where the old occurrences of a shared k-gram end, and the new ones start.
    middle = np.flatnonzero((keys[1:] == keys[:-1]) & is_new[1:] & ~is_new[:-1]) + 1
    if not len(middle):
        return [], 0.0
    in_old = middle - keys.searchsorted(keys[middle])
    in_new = keys.searchsorted(keys[middle], "right") - middle
    shared, middle, count = ranges(middle, in_new), middle.repeat(in_new), in_old.repeat(in_new)
    # The nth new occurrence of a much repeated k-gram meets only the old ones around the nth.
    partners = np.minimum(count, MAX_PARTNERS)
    skipped = np.clip((shared - middle) % count - MAX_PARTNERS // 2, 0, count - partners)
    i = at[ranges(middle - count + skipped, partners)]
    j = np.repeat(at[shared] - texts.old.size, partners)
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


def count_stock_phrases(texts: TextPair, spans: list[Span], k: int) -> list[int]:
    """For each old span of k words or more: its k-grams that occur more than twice in all."""
    old, new = (np.frombuffer(side.ids, dtype=np.uint32) for side in (texts.old, texts.new))
    starts, ends = np.array(spans, dtype=np.int64).T
    # Only stretches made of the spans' own words are hashed: few, after a small amendment.
    is_used = np.zeros(len(texts.old.words.vocabulary), dtype=np.bool_)
    is_used[old[ranges(starts, ends - starts)]] = True
    found = np.concatenate([_within(ids, *_stretches(is_used.take(ids)), k) for ids in (old, new)])
    found.sort()
    own = _within(old, starts, ends, k)
    third = found.searchsorted(own) + 2
    is_stock = (third < len(found)) & (found.take(third, mode="clip") == own)
    owners = np.repeat(np.arange(len(spans)), ends - starts - k + 1)
    counts: list[int] = np.bincount(owners[is_stock], minlength=len(spans)).tolist()
    return counts


def _stretches(chosen: Choice) -> tuple[Positions, Positions]:
    """The starts and the ends of the rows of chosen words."""
    cuts = np.flatnonzero(np.diff(chosen, prepend=False, append=False))
    return cuts[::2], cuts[1::2]


def _within(ids: NDArray[np.uint32], starts: Positions, ends: Positions, k: int) -> Hashes:
    """The hashes of the k-grams inside some spans."""
    long = np.flatnonzero(ends - starts >= k)
    starts, sizes = starts[long], ends[long] - starts[long]
    return hashes(ids[ranges(starts, sizes)], k)[ranges(np.cumsum(sizes) - sizes, sizes - k + 1)]
