"""Which commit wrote each word: trace the words back until no parent has them."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.pieces import flow
from gittoads.records import Commit
from gittoads.text.document import Document

Indices = NDArray[np.int32]


class Trail(NamedTuple):
    """Words not yet credited: their numbers in the final text, and in the version at hand."""

    final: Indices
    here: Indices


class Passage(NamedTuple):
    """Consecutive words that one commit wrote."""

    commit: Commit
    span: tuple[int, int]
    words: int
    text: str  # for display, with the punctuation and the space before it
    section: str


class Share(NamedTuple):
    name: str
    words: int
    share: float


class Blame(NamedTuple):
    path: str
    text: str
    passages: list[Passage]
    commits: list[tuple[Commit, Share]]  # oldest first
    authors: list[Share]


class Tracer:
    """Is told of commits children first, and hands each word on to the first parent that has it."""

    def __init__(self, document: Document, path: str, start: str) -> None:
        self._document, self._path = document, path
        words = np.arange(document.size, dtype=np.int32)
        self._origins = np.zeros(document.size, dtype=np.int32)
        self._commits: list[Commit] = []
        self.pending: dict[str, dict[str, Trail]] = (
            {start: {path: Trail(words, words)}} if document.size else {}
        )

    def hand_on(self, parent: str, path: str, trail: Trail) -> None:
        if len(trail.final):
            trails = self.pending.setdefault(parent, {})
            if path in trails:
                trail = Trail(
                    *(np.concatenate(both) for both in zip(trails[path], trail, strict=True))
                )
            trails[path] = trail

    def trace(self, parent: str, comparison: Comparison, trail: Trail, at_least: int) -> Trail:
        """Hand on the words found in the parent, in runs of some length. Return the others."""
        places = np.full(comparison.new.size, -1, dtype=np.int32)
        kept = [
            step
            for step in comparison.steps
            if step.op == "keep" and step.new_end - step.new >= at_least
        ]
        for step in kept:
            places[step.new : step.new_end] = np.arange(step.old, step.old_end, dtype=np.int32)
        found = places[trail.here]
        sources = {step.source for step in kept}
        for source in sorted(sources):
            own = found >= 0
            if len(sources) > 1:
                from_source = np.zeros(comparison.new.size, dtype=np.bool_)
                for step in kept:
                    from_source[step.new : step.new_end] = step.source == source
                own = from_source[trail.here]
            self.hand_on(
                parent, comparison.peers[source].old_path or "", Trail(trail.final[own], found[own])
            )
        return Trail(trail.final[found < 0], trail.here[found < 0])

    def credit(self, commit: Commit, trail: Trail) -> None:
        if len(trail.final):
            if not self._commits or self._commits[-1] is not commit:
                self._commits.append(commit)
            self._origins[trail.final] = len(self._commits) - 1

    def result(self) -> Blame:
        size = self._document.size
        counts = np.bincount(self._origins, minlength=len(self._commits)).tolist()
        commits = [
            (c, Share(c.author, n, n / size)) for c, n in zip(self._commits, counts, strict=True)
        ]
        authors: Counter[str] = Counter()
        for commit, share in commits:
            authors[commit.author] += share.words
        shares = [Share(name, words, words / size) for name, words in authors.most_common()]
        return Blame(self._path, self._document.text, list(self._passages()), commits[::-1], shares)

    def _passages(self) -> Iterator[Passage]:
        document = self._document
        changes = np.flatnonzero(np.diff(self._origins)) + 1
        cuts = sorted({*changes.tolist(), *document.section_starts})
        for start, end in pairwise(cuts):
            text = flow(document.plain[document.cut(start) : document.cut(end)])
            label = document.headings[document.section_of(start)].label
            yield Passage(
                self._commits[self._origins[start]],
                document.extent(start, end),
                end - start,
                text,
                label,
            )
