"""What can be measured of an old and a new provision, for each pair that might be linked."""

from collections.abc import Sequence

import numpy as np

from gittoads.align.arrays import (
    Choice,
    Floats,
    Positions,
    distinct,
    highest,
    looked_up,
    marked,
    ranges,
)
from gittoads.align.likeness import Likeness
from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.linking import paragraphs
from gittoads.analysis.linking.versions import Version

Signals = dict[str, Floats]  # `weights` says what each is

NEAR, WIDE = 2, 4  # provisions on each side that are a pair's neighbours
MIN_NEIGHBOUR_SCORE = 0.02  # speed only: a less likely link is nobody's neighbour


class Candidates:
    """The pairs that are alike as wholes or in a paragraph, or that the comparison joins.

    All arrays have one entry for each pair, in the order of the old provisions.
    """

    def __init__(self, files: Sequence[AlignedFile], pairings: Sequence[Concordance]) -> None:
        olds, news = [file.old for file in files], [file.new for file in files]
        likeness = files[0].likeness if len(files) == 1 else Likeness(olds, news)
        old = self.old = Version(olds, likeness.provisions[0], likeness.passages[0])
        new = self.new = Version(news, likeness.provisions[1], likeness.passages[1])
        self._width = max(len(new.provisions), 1)
        self._wholes = likeness.cosines
        self.alike, self.carried = paragraphs.alike(old, new), paragraphs.carried(files, old, new)
        alike = self.alike
        self._is_closest_old = alike.value == alike.best_of_new[alike.new]
        self._is_closest_new = alike.value == alike.best_of_old[alike.old]
        self._of_alike = self.key(old.owners[alike.old], new.owners[alike.new])
        of_carried = self.key(old.owners[self.carried.old], new.owners[self.carried.new])
        rows = np.array(
            [
                old.number[index, i] * self._width + new.number[index, j]
                for index, pairing in enumerate(pairings)
                for i, j in pairing.pairs()
                if (index, i) in old.number and (index, j) in new.number
            ],
            dtype=np.int64,
        )
        of_wholes = self.key(self._wholes.old, self._wholes.new)
        pointed = self._of_alike[self._is_closest_old | self._is_closest_new]
        self.keys = distinct([of_wholes, pointed, of_carried, rows])
        self.i, self.j = self.keys // self._width, self.keys % self._width
        self.cosine = looked_up(of_wholes, self._wholes.value, self.keys)
        self.kept = self._summed(of_carried, self.carried.words)
        self.is_row: Choice = marked(self.keys, rows)

    def key(self, old: Positions, new: Positions) -> Positions:
        return old * self._width + new

    def _summed(self, keys: Positions, values: Floats) -> Floats:
        return np.bincount(self.keys.searchsorted(keys), values, len(self.keys)).astype(np.float64)

    def closest_paragraphs(self, min_words: int) -> Floats:
        """The highest cosine of two paragraphs of each pair that point to each other."""
        alike = self.alike
        sizes = self.old.paragraphs.sizes[alike.old], self.new.paragraphs.sizes[alike.new]
        used = self._is_closest_old & self._is_closest_new & (np.minimum(*sizes) >= min_words)
        at = self.keys.searchsorted(self._of_alike[used])
        return highest(at, alike.value[used], len(self.keys))

    def own_signals(self) -> Signals:
        old_words, new_words = self.old.words[self.i], self.new.words[self.j]
        best = self._wholes.best_of_new[self.j]
        return {
            "share of best": self.cosine / np.maximum(best, 1e-9),
            "is best": ((self.cosine == best) & (best > 0)) * 1.0,
            "old size": np.log(old_words),
            "new size": np.log(new_words),
            **self._paragraph_signals(new_words),
        }

    def _paragraph_signals(self, new_words: Floats) -> Signals:
        alike, back, forth = self.alike, self._is_closest_old, self._is_closest_new
        # A paragraph that is equally close to several is shared among them.
        old_ties = np.bincount(alike.old, forth)[alike.old].clip(1)
        new_ties = np.bincount(alike.new, back)[alike.new].clip(1)
        ours = self.old.paragraphs.sizes[alike.old] / old_ties
        theirs = self.new.paragraphs.sizes[alike.new] / new_ties
        mutual = back & forth

        def summed(chosen: Choice, values: Floats) -> Floats:
            return self._summed(self._of_alike[chosen], values[chosen])

        return {
            "new share": summed(back, theirs) / new_words,
            "new words": np.log1p(summed(back, theirs * alike.value)),
            "old words": np.log1p(summed(forth, ours * alike.value)),
            "mutual paragraphs": np.log1p(summed(mutual, 1 / np.maximum(old_ties, new_ties))),
        }

    def context_signals(self, scores: Floats) -> Signals:
        """What the other pairs say of each, by their scores from `own_signals` alone."""
        at, sources = self._neighbours(np.flatnonzero(scores >= MIN_NEIGHBOUR_SCORE))
        down, across = self.i[at] - self.i[sources], self.j[at] - self.j[sources]
        low, high, values = np.minimum(down, across), np.maximum(down, across), scores[sources]

        def best(chosen: Choice) -> Floats:
            return highest(at[chosen], values[chosen], len(scores))

        rivals = np.maximum(np.bincount(self.i, scores)[self.i] - scores, 0)
        return {
            "link before": best((low >= 0) & (high == 1)),
            "link after": best((low == -1) & (high <= 0)),
            "link near": best((low >= -NEAR) & (high <= NEAR)),
            "links around": np.log1p(np.bincount(at, values, len(scores))),
            "another successor": np.minimum(rivals, 1),
            "other successors": np.log1p(rivals),
        }

    def _neighbours(self, sources: Positions) -> tuple[Positions, Positions]:
        """The other pairs around some pairs, each with the one that it is near."""
        steps = np.arange(-WIDE, WIDE + 1)
        downs, sources = np.repeat(steps, len(sources)), np.tile(sources[::-1], len(steps))
        i, j = self.i[sources] + downs, self.j[sources]
        first = self.keys.searchsorted(self.key(i, np.maximum(j - WIDE, 0)))
        stop = self.keys.searchsorted(self.key(i, np.minimum(j + WIDE + 1, self._width)))
        at, sources = ranges(first, stop - first), np.repeat(sources, stop - first)
        return at[at != sources], sources[at != sources]
