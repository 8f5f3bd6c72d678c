"""The links among the provisions that have to be measured. This is where numpy comes in."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.linking.decision import chosen, is_nominal, scores_of
from gittoads.analysis.linking.parts import parts_of
from gittoads.analysis.linking.provisions import Address, Tie, is_listed
from gittoads.analysis.linking.records import Basis, Part
from gittoads.analysis.linking.signals import Candidates


class Judged:
    def __init__(self, files: Sequence[AlignedFile], pairings: Sequence[Concordance]) -> None:
        self._files, self._pairs = files, Candidates(files, pairings)
        self._scores = scores_of(self._pairs)
        self._links = chosen(self._pairs, self._scores)
        self.by_old: dict[Address, list[Tie]] = defaultdict(list)
        self.by_new: dict[Address, list[Tie]] = defaultdict(list)
        for tie in self._ties():
            self.by_old[tie.old].append(tie)
            self.by_new[tie.new].append(tie)

    def measures(self, old: Address, new: Address) -> bool:
        return old in self._pairs.old.number and new in self._pairs.new.number

    @cached_property
    def parts(self) -> dict[int, list[Part]]:
        """By the number of the pair."""
        return parts_of(self._pairs, self._links)

    def _ties(self) -> Iterator[Tie]:
        pairs, cutoff = self._pairs, self._files[0].options.cutoff
        old_words, new_words = pairs.old.words[pairs.i], pairs.new.words[pairs.j]
        scores = np.maximum(self._scores, pairs.kept / np.maximum(old_words, new_words))
        is_carried = pairs.kept >= np.minimum(np.minimum(old_words, new_words) / 2, cutoff + 1)
        nominal = is_nominal(pairs, self._scores)
        for at in np.flatnonzero(self._links).tolist():
            old, new = pairs.old.provisions[pairs.i[at]], pairs.new.provisions[pairs.j[at]]
            basis: Basis = "wording" if is_carried[at] else "resemblance"
            if is_listed(self._files[old.file].old, old.section) or is_listed(
                self._files[new.file].new, new.section
            ):
                yield Tie(
                    old[:2], new[:2], basis, round(float(scores[at]), 2), at, bool(nominal[at])
                )
