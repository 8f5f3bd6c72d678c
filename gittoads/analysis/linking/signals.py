"""What can be measured of an old and a new provision, for each pair that might be linked."""

from collections.abc import Sequence

import numpy as np

from gittoads.align.arrays import Choice, Floats, Positions, distinct, highest, looked_up, marked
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
        sources = np.flatnonzero(scores >= MIN_NEIGHBOUR_SCORE)
        before, after, near, wide = np.zeros((4, len(scores)))
        steps = range(-WIDE, WIDE + 1)
        for down, across in ((a, b) for a in steps for b in steps if a or b):
            j = self.j[sources] + across
            wanted = self.key(self.i[sources] + down, j)
            at = np.minimum(self.keys.searchsorted(wanted), len(self.keys) - 1)
            exists = (self.keys[at] == wanted) & (self.j[at] == j)
            at, values = at[exists], scores[sources[exists]]
            wide[at] += values
            low, high = sorted((down, across))
            for signal, applies in (
                (near, low >= -NEAR and high <= NEAR),
                (before, low >= 0 and high == 1),
                (after, low == -1 and high <= 0),
            ):
                if applies:
                    signal[at] = np.maximum(signal[at], values)
        rivals = np.maximum(np.bincount(self.i, scores)[self.i] - scores, 0)
        return {
            "link before": before,
            "link after": after,
            "link near": near,
            "links around": np.log1p(wide),
            "another successor": np.minimum(rivals, 1),
            "other successors": np.log1p(rivals),
        }
