"""The links of one change, found once and then asked for in several ways."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.linking.decision import chosen, scores_of
from gittoads.analysis.linking.parts import parts_of, unchanged_parts
from gittoads.analysis.linking.records import Basis, Link, Part
from gittoads.analysis.linking.signals import Candidates
from gittoads.analysis.linking.versions import is_listed

Address = tuple[int, int]  # the numbers of a file and of a section


class Tie(NamedTuple):
    """A link before it is named."""

    old: Address
    new: Address
    basis: Basis
    score: float
    pair: int | None = None  # among the candidates; most unchanged provisions are none


class Linker:
    def __init__(self, files: Sequence[AlignedFile], pairings: Sequence[Concordance]) -> None:
        self._files, self._pairings = files, pairings
        self._pairs = Candidates(files, pairings)
        self._scores = scores_of(self._pairs)
        self._links = chosen(self._pairs, self._scores)

    @cached_property
    def ties(self) -> list[Tie]:
        """In the order of the old text."""
        ties = {tie[:2]: tie for tie in self._of_candidates()}
        for index, pairing in enumerate(self._pairings):
            for i, j in pairing.pairs():
                ties.setdefault(((index, i), (index, j)), Tie((index, i), (index, j), "wording", 1))
        return [
            tie
            for _, tie in sorted(ties.items())
            if is_listed(self._files[tie.old[0]].old, tie.old[1])
            and is_listed(self._files[tie.new[0]].new, tie.new[1])
        ]

    @cached_property
    def successors(self) -> dict[Address, list[Tie]]:
        found = defaultdict(list)
        for tie in self.ties:
            found[tie.old].append(tie)
        return dict(found)

    @cached_property
    def predecessors(self) -> dict[Address, list[Tie]]:
        found = defaultdict(list)
        for tie in self.ties:
            found[tie.new].append(tie)
        return dict(found)

    def _of_candidates(self) -> Iterator[Tie]:
        pairs, cutoff = self._pairs, self._files[0].options.cutoff
        old_words, new_words = pairs.old.words[pairs.i], pairs.new.words[pairs.j]
        scores = np.maximum(self._scores, pairs.kept / np.maximum(old_words, new_words))
        is_carried = pairs.kept >= np.minimum(np.minimum(old_words, new_words) / 2, cutoff + 1)
        for at in np.flatnonzero(self._links).tolist():
            old, new = pairs.old.provisions[pairs.i[at]], pairs.new.provisions[pairs.j[at]]
            basis: Basis = "wording" if is_carried[at] else "resemblance"
            yield Tie(old[:2], new[:2], basis, round(float(scores[at]), 2), at)

    @cached_property
    def _parts(self) -> dict[int, list[Part]]:
        return parts_of(self._pairs, self._links)

    def parts(self, tie: Tie) -> tuple[Part, ...]:
        pairs = self._pairs
        if tie.pair is not None and pairs.old.provisions[pairs.i[tie.pair]].is_changed:
            return tuple(self._parts.get(tie.pair, ()))
        old, new = self._files[tie.old[0]].old, self._files[tie.new[0]].new
        return tuple(unchanged_parts(old, tie.old[1], new, tie.new[1]))

    def table(self) -> list[Link]:
        """In the order of the old text. A new provision follows the one that stands before it."""
        following: dict[Address | None, list[Link]] = defaultdict(list)
        last: Address | None = None
        for index, file in enumerate(self._files):
            for at in range(len(file.new.headings)):
                if ties := self.predecessors.get((index, at)):
                    last = max(ties, key=lambda tie: tie.score).old
                elif is_listed(file.new, at):
                    name, title = file.new.tree.name(at), file.new.title(at)
                    link = Link(None, name, None, file.new_path, None, None, (), "added", title)
                    following[last].append(link)
        links = following[None]
        for index, file in enumerate(self._files):
            for at in range(len(file.old.headings)):
                links += map(self._link, self.successors.get((index, at), ()))
                links += following.get((index, at), ())
                if (index, at) not in self.successors and is_listed(file.old, at):
                    name, title = file.old.tree.name(at), file.old.title(at)
                    link = Link(name, None, file.old_path, None, None, None, (), "deleted", title)
                    links.append(link)
        return links

    def _link(self, tie: Tie) -> Link:
        source, target = self._files[tie.old[0]], self._files[tie.new[0]]
        return Link(
            source.old.tree.name(tie.old[1]),
            target.new.tree.name(tie.new[1]),
            source.old_path,
            target.new_path,
            tie.basis,
            float(tie.score),
            self.parts(tie),
            self._status(tie),
            target.new.title(tie.new[1]) or source.old.title(tie.old[1]),
        )

    def _status(self, tie: Tie) -> str:
        is_split, is_merged = len(self.successors[tie.old]) > 1, len(self.predecessors[tie.new]) > 1
        if is_split or is_merged:
            return " and ".join(["split"] * is_split + ["merged"] * is_merged)
        if tie.basis == "resemblance":
            return "rewritten"
        rows = self._pairings[tie.new[0]]
        if tie.old[0] != tie.new[0]:
            return "moved"
        if tie.new[1] not in rows.by_new:
            return "unchanged"
        is_row = rows.old_of.get(tie.new[1]) == tie.old[1]
        return rows.by_new[tie.new[1]].status if is_row else "moved"
