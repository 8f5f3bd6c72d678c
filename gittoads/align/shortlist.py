"""Of the unmatched words of a large change, choose the sections that may have exchanged words.

The side with fewer free words is indexed by its phrases, and the other passes by in batches. Each
phrase keeps only the places where it lies in the longest shared stretches, so the choice grows
with the smaller side however much the other has.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from gittoads.align.arrays import MIXER, Choice, Hashes, Positions, heads, ranges
from gittoads.align.grams import hashes
from gittoads.align.model import MAX_PASSAGE_GAP
from gittoads.align.unmatched import Sections, Unmatched

# The places that a phrase keeps beyond one for each use on the smaller side. They are the rivals
# that show it to be a stock phrase. Higher takes more time and memory.
SPARE_PLACES = 2

_SIEVE_BITS_PER_PHRASE = 4  # speed only: one in 2 ** 4 other phrases is looked up in vain
_MIN_UNPRUNED = 100_000  # speed only


class _Batch(NamedTuple):
    """Its words are numbered on from those of the batches before."""

    phrases: Hashes
    places: Positions


class _Index:
    def __init__(self, batches: Iterator[_Batch]) -> None:
        every = np.sort(np.concatenate([batch.phrases for batch in batches]))
        firsts = heads(every)
        self._phrases, self.uses = every[firsts], np.diff(firsts, append=len(every))
        bits = len(firsts).bit_length() + _SIEVE_BITS_PER_PHRASE
        self._shift, self._sieve = np.uint64(64 - bits), np.zeros(1 << bits, dtype=np.bool_)
        self._sieve[self._phrases >> self._shift] = True

    def find(self, batch: _Batch) -> tuple[Positions, Positions]:
        """The numbers of the phrases that it has too, and their places in the batch."""
        likely = np.flatnonzero(self._sieve[batch.phrases >> self._shift])
        wanted = batch.phrases[likely]
        at = np.minimum(self._phrases.searchsorted(wanted), len(self._phrases) - 1)
        is_known = self._phrases[at] == wanted
        return at[is_known], batch.places[likely[is_known]]


def shortlist(unmatched: Sequence[Unmatched], cutoff: int) -> tuple[list[Choice], list[Choice]]:
    """For the old and the new side: batch by batch, whether each section is chosen."""
    sizes = [[_sizes(side) for side in batch[:2]] for batch in unmatched]
    free = [sum(batch[side][1] for batch in sizes) for side in (0, 1)]
    if not min(free):
        return [], []
    small, large = (0, 1) if free[0] < free[1] else (1, 0)
    index = _Index(_batches(unmatched, small, cutoff + 1))
    phrases, places = _best_places(index, _batches(unmatched, large, cutoff + 1))
    is_shared = np.bincount(phrases, minlength=len(index.uses)) > 0
    own = map(index.find, _batches(unmatched, small, cutoff + 1))
    found = {large: np.sort(places), small: np.concatenate([at[is_shared[n]] for n, at in own])}
    old, new = (
        _holding([batch[side][0] for batch in sizes], found[side], cutoff + 1) for side in (0, 1)
    )
    return old, new


def table_of(sections: Sections) -> Positions:
    return np.array(sections.table, dtype=np.int64).reshape(-1, Sections.COLUMNS)


def _sizes(sections: Sections) -> tuple[Positions, int]:
    """The words of each section, and the free words of all."""
    return table_of(sections)[:, 2].copy(), sum(sections.free[1::2]) - sum(sections.free[::2])


def _batches(unmatched: Sequence[Unmatched], side: int, k: int) -> Iterator[_Batch]:
    done = 0
    for batch in unmatched:
        sections = batch.new if side else batch.old
        if sections.free:
            starts, ends = np.array(sections.free, dtype=np.int64).reshape(-1, 2).T
            places = ranges(starts, ends - starts - k + 1)
            found = hashes(_codes(batch.words)[np.asarray(sections.ids)], k)
            yield _Batch(found[places] * MIXER, places + done)
        done += len(sections.ids)


def _codes(words: dict[int, str]) -> NDArray[np.uint32]:
    """Numbers that hold in every batch. Two words with one number only lengthen the list."""
    codes = np.zeros(max(words) + 1, dtype=np.uint32)
    codes[list(words)] = [crc32(word.encode(errors="replace")) for word in words.values()]
    return codes


def _best_places(index: _Index, batches: Iterator[_Batch]) -> tuple[Positions, Positions]:
    """Each shared phrase with its places, once for each."""
    to_beat = np.zeros(len(index.uses), dtype=np.int64)  # once a phrase has all its places
    kept = np.zeros((3, 0), dtype=np.int64)
    waiting: list[Positions] = []
    for batch in batches:
        phrases, places = index.find(batch)
        sizes = np.diff(heads(places - np.arange(len(places))), append=len(places))
        stretches = np.repeat(sizes, sizes)
        waiting.append(np.stack([phrases, stretches, places])[:, stretches > to_beat[phrases]])
        if sum(part.shape[1] for part in waiting) > kept.shape[1] + _MIN_UNPRUNED:
            kept, waiting = _pruned(np.hstack([kept, *waiting]), index.uses, to_beat), []
    phrases, _, places = _pruned(np.hstack([kept, *waiting]), index.uses, to_beat)
    return phrases, places


def _pruned(found: Positions, uses: Positions, to_beat: Positions) -> Positions:
    """Of places in equally long stretches the first stay, whatever the batches were."""
    found = found[:, np.lexsort((-found[1], found[0]))]
    phrases, stretches, _ = found
    firsts = heads(phrases)
    rank = np.arange(len(phrases)) - np.repeat(firsts, np.diff(firsts, append=len(phrases)))
    room = uses[phrases] + SPARE_PLACES - rank
    to_beat[phrases[room == 1]] = stretches[room == 1]
    return found[:, room > 0]


def _holding(sizes: list[Positions], places: Positions, k: int) -> list[Choice]:
    """The sections that hold these phrases, and the short ones that a move could bridge."""
    ends = np.cumsum(np.concatenate(sizes))
    steps = np.diff(places, append=places[-1:])
    reach = np.where(steps <= k + MAX_PASSAGE_GAP, np.maximum(steps, k), k)
    first, last = (ends.searchsorted(at, "right") for at in (places, places + reach - 1))
    opened, closed = (np.bincount(at, minlength=len(ends) + 1) for at in (first, last + 1))
    return np.split(np.cumsum(opened - closed) > 0, np.cumsum(list(map(len, sizes))))[:-1]
