"""The links of one change, found once and then asked for in several ways."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gittoads.align.likeness import wording
from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.linking.decision import chosen, is_nominal, scores_of
from gittoads.analysis.linking.parts import parts_of, unchanged_parts
from gittoads.analysis.linking.records import Basis, Link, Part
from gittoads.analysis.linking.signals import Candidates
from gittoads.analysis.linking.versions import is_listed
from gittoads.analysis.placeholders import is_placeholder
from gittoads.text.document import Document

Address = tuple[int, int]  # the numbers of a file and of a section


class Tie(NamedTuple):
    """A link before it is named."""

    old: Address
    new: Address
    basis: Basis
    score: float
    pair: int | None = None  # among the candidates; most unchanged provisions are none
    is_nominal: bool = False  # the two share only their place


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
            rows = dict(pairing.pairs())
            for at in rows:
                if tie := self._of_row(index, at, rows):
                    ties[tie.old, tie.new] = tie
        if len(self._files) > 1:
            ties |= {tie[:2]: tie for tie in self._of_twins(list(ties))}
        return [tie for _, tie in sorted(ties.items())]

    def _of_twins(self, linked: list[tuple[Address, Address]]) -> Iterator[Tie]:
        """Those that went to another file word for word, and so are no candidates."""
        olds = _by_wording([file.old for file in self._files], {old for old, _ in linked})
        news = _by_wording([file.new for file in self._files], {new for _, new in linked})
        for words, sources in olds.items():
            for old, new in zip(sources, news.get(words, ()), strict=False):
                if old[0] != new[0]:
                    yield Tie(old, new, "wording", 1)

    def _of_row(self, index: int, i: int, rows: dict[int, int]) -> Tie | None:
        """For a row that needs no judging, or is too short for it."""
        file, j = self._files[index], rows[i]
        was, now = (index, i), (index, j)
        if not is_listed(file.old, i) and not is_listed(file.new, j):
            return None
        ours, theirs = _words(file.old, i), _words(file.new, j)
        if any(vacant := (is_placeholder(file.old, i), is_placeholder(file.new, j))):
            # Placeholders are all alike, so only a number or a place makes two of them one.
            is_same = file.old.headings[i].key == file.new.headings[j].key or (
                (rows.get(i - 1), rows.get(i + 1)) == (j - 1, j + 1)
            )
            return Tie(was, now, "wording", 1) if all(vacant) and is_same else None
        if ours == theirs:
            return Tie(was, now, "wording", 1)
        if was in self._pairs.old.number and now in self._pairs.new.number:
            return None
        kept = (Counter(ours) & Counter(theirs)).total()
        fewer, more = sorted((len(ours), len(theirs)))
        basis: Basis = "wording" if 2 * kept >= fewer else "resemblance"
        return Tie(was, now, basis, round(kept / more, 2), is_nominal=fewer > kept == 0)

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

    @cached_property
    def _parts(self) -> dict[int, list[Part]]:
        return parts_of(self._pairs, self._links)

    def parts(self, tie: Tie) -> tuple[Part, ...]:
        old, new = self._files[tie.old[0]].old, self._files[tie.new[0]].new
        if _words(old, tie.old[1]) == _words(new, tie.new[1]):
            return tuple(unchanged_parts(old, tie.old[1], new, tie.new[1]))
        return () if tie.pair is None else tuple(self._parts.get(tie.pair, ()))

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
                    status = "vacant" if is_placeholder(file.new, at) else "added"
                    link = Link(None, name, None, file.new_path, None, None, (), status, title)
                    following[last].append(link)
        links = following[None]
        for index, file in enumerate(self._files):
            for at in range(len(file.old.headings)):
                links += map(self._link, self.successors.get((index, at), ()))
                links += following.get((index, at), ())
                if (index, at) not in self.successors and is_listed(file.old, at):
                    name, title = file.old.tree.name(at), file.old.title(at)
                    status = "vacant" if is_placeholder(file.old, at) else "deleted"
                    link = Link(name, None, file.old_path, None, None, None, (), status, title)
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
            return "replaced" if tie.is_nominal else "rewritten"
        rows = self._pairings[tie.new[0]]
        if tie.old[0] != tie.new[0]:
            return "moved"
        if tie.new[1] not in rows.by_new:
            return "unchanged"
        is_row = rows.old_of.get(tie.new[1]) == tie.old[1]
        return rows.by_new[tie.new[1]].status if is_row else "moved"


def _by_wording(texts: list[Document], linked: set[Address]) -> dict[bytes, list[Address]]:
    """The provisions that have a text and no link."""
    found = defaultdict(list)
    for index, text in enumerate(texts):
        for at in range(len(text.headings)):
            if (index, at) not in linked and is_listed(text, at) and not is_placeholder(text, at):
                found[_words(text, at).tobytes()].append((index, at))
    return {words: places for words, places in found.items() if words}


def _words(text: Document, section: int) -> "array[int]":
    return text.ids[slice(*wording(text, section))]
