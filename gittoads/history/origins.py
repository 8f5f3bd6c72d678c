"""Which commit wrote each word: trace the words back until no parent has them."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gittoads import edges
from gittoads.align.arrays import Positions, ranges
from gittoads.analysis.places import cite, stretches
from gittoads.history.kept import Kept
from gittoads.options import Algorithm, Options
from gittoads.records import Commit
from gittoads.redline.pieces import flow
from gittoads.text.document import Document

# Stretches of words that are not yet credited. Its three rows are where each starts in the final
# text, where it starts in the version at hand, and its size.
Trail = Positions


class Passage(NamedTuple):
    """Consecutive words that one commit wrote and that have one citation."""

    commit: str
    author: str
    section: str  # its label
    span: tuple[int, int]
    words: int
    text: str
    display: str  # unwrapped and without markup, with the punctuation and the space around it
    citation: str | None = None
    section_citation: str = ""


class CommitShare(NamedTuple):
    commit: str
    author: str
    date: str
    subject: str
    words: int
    share: float


class AuthorShare(NamedTuple):
    author: str
    words: int
    share: float


class Blame(NamedTuple):
    """Who wrote a text, with the fields of the JSON. The passages' spans point into `text`."""

    path: str
    authors: list[AuthorShare]  # the largest first
    commits: list[CommitShare]  # oldest first
    passages: list[Passage]
    text: str
    algorithm: Algorithm
    cutoff: int
    threshold: int
    selected: tuple[
        str, ...
    ] = ()  # the provisions or lines that this is about, if not the whole text


def _cut(trail: Trail, starts: Positions) -> tuple[Trail, Positions]:
    """Cut its stretches where spans start, the first of them at 0. Also give the span of each."""
    final, here, sizes = trail
    first = starts.searchsorted(here, "right") - 1
    counts = starts.searchsorted(here + sizes) - first
    own, span = np.repeat(np.arange(len(here)), counts), ranges(first, counts)
    ends = np.append(starts[1:], np.iinfo(np.int64).max)
    low, high = np.maximum(here[own], starts[span]), np.minimum((here + sizes)[own], ends[span])
    return np.stack([(final - here)[own] + low, low, high - low]), span


class Tracer:
    """Is told of commits children first, and hands each word on to the first parent that has it."""

    def __init__(
        self,
        document: Document,
        path: str,
        start: str,
        chosen: list[range],
        selected: tuple[str, ...],
    ) -> None:
        """Only the `chosen` words are traced. `selected` names them, if they are not all."""
        self._document, self._path = document, path
        self._ranges, self._selected = chosen, selected
        trail = np.array([(w.start, w.start, len(w)) for w in chosen], np.int64).reshape(-1, 3).T
        self._words = ranges(trail[0], trail[2])
        self._origins = np.zeros(document.size, dtype=np.int32)
        self._commits: list[Commit] = []
        self.pending: dict[str, dict[str, Trail]] = {}
        self.hand_on(start, path, trail)

    def hand_on(self, parent: str, path: str, trail: Trail) -> None:
        if trail.size:
            trails = self.pending.setdefault(parent, {})
            trails[path] = np.hstack([trails[path], trail]) if path in trails else trail

    def trace(self, parent: str, kept: Kept, trail: Trail, at_least: int) -> Trail:
        """Hand on the words found in the parent, in runs of some length. Return the others."""
        runs = np.array([run for run in kept.runs if run[2] >= at_least], np.int64).reshape(-1, 4)
        new, old, sizes, sources = runs.T
        # Even spans are the gaps, which may be empty, and odd ones the runs.
        parts, span = _cut(trail, np.append(0, np.stack([new, new + sizes]).T))
        is_kept = span & 1 == 1
        found, run = parts.compress(is_kept, axis=1), span[is_kept] >> 1
        found[1] += (old - new)[run]
        for source, path in enumerate(kept.sources):
            self.hand_on(parent, path, found.compress(sources[run] == source, axis=1))
        return parts.compress(~is_kept & (parts[2] > 0), axis=1)

    def credit(self, commit: Commit, trail: Trail) -> None:
        if trail.size:
            if not self._commits or self._commits[-1] is not commit:
                self._commits.append(commit)
            self._origins[ranges(trail[0], trail[2])] = len(self._commits) - 1

    def result(self, options: Options) -> Blame:
        size = len(self._words)
        counts = np.bincount(self._origins[self._words], minlength=len(self._commits)).tolist()
        commits = [
            CommitShare(c.id, c.author, c.date, c.subject, words, words / size)
            for c, words in zip(self._commits, counts, strict=True)
        ]
        totals: Counter[str] = Counter()
        for commit in commits:
            totals[commit.author] += commit.words
        authors = [AuthorShare(name, words, words / size) for name, words in totals.most_common()]
        return Blame(
            self._path,
            authors,
            commits[::-1],
            list(self._passages()),
            self._document.text,
            options.algorithm,
            options.cutoff,
            options.threshold,
            self._selected,
        )

    def _passages(self) -> Iterator[Passage]:
        document = self._document
        changes = (np.flatnonzero(np.diff(self._origins)) + 1).tolist()
        for words in self._ranges:
            for section in range(document.section_of(words[0]), document.section_of(words[-1]) + 1):
                for stretch in stretches(document, section):
                    start, stop = max(stretch.start, words.start), min(stretch.stop, words.stop)
                    inner = changes[bisect_right(changes, start) : bisect_left(changes, stop)]
                    for first, end in pairwise((start, *inner, stop) if start < stop else ()):
                        yield self._passage(section, first, end, first == words.start)

    def _passage(self, section: int, start: int, end: int, opens_range: bool) -> Passage:
        document = self._document
        commit, span = self._commits[self._origins[start]], document.extent(start, end)
        shown = document.plain[document.cut(start) : document.cut(end)]
        item = document.tree.item_at(start)
        if item and item.start == start and "\n" in document.plain[document.end(start) : span[0]]:
            shown = "\n\n" + shown  # it has a line of its own, even without a blank one before it
        elif opens_range and document.edges[start] < edges.PARAGRAPH:
            shown = "\n\n… " + shown.lstrip()
        return Passage(
            commit.id,
            commit.author,
            document.headings[section].label,
            span,
            end - start,
            document.text[slice(*span)],
            flow(shown),
            cite(document, start, end),
            document.tree.name(section),
        )
