"""Compare one commit after another, keeping what they share."""

import gc
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.comparison import FileSummary
from gittoads.git.changes import Entry
from gittoads.git.commits import Change
from gittoads.git.sources import Sources
from gittoads.history.merge import compare_merge
from gittoads.history.revision import Revision
from gittoads.options import Options
from gittoads.redline.budget import shortened
from gittoads.redline.excerpts import FileRedline, redline
from gittoads.text.read import DocumentReader

UNLIMITED = 1 << 62


class Redlining(NamedTuple):
    """How to make each commit's redline."""

    context: int
    terms: tuple[str, ...] = ()
    budget: int = UNLIMITED


class Comparer:
    """Until its first use it holds only settings, so it can be sent to a worker."""

    def __init__(
        self, top: str, options: Options, lineage: bool = False, redlining: Redlining | None = None
    ) -> None:
        """With `lineage`, a merge is also compared with each parent."""
        self._top, self.options, self.lineage, self.redlining = top, options, lineage, redlining

    @cached_property
    def _sources(self) -> Sources:
        return Sources(self._top)

    @cached_property
    def reader(self) -> DocumentReader:
        return DocumentReader(self.options)

    def changeset(self, entries: Sequence[Entry]) -> Changeset:
        gc.collect(1)  # the last commit's texts are few objects but many bytes, and sit in a cycle
        return compare_pairs([self._sources.pair(entry) for entry in entries], self.reader)

    def revision(self, change: Change) -> Revision:
        against_parents = []
        if len(change.entries) > 1:
            files = [self._sources.merged(entry) for entry in change.merged]
            changeset = compare_merge(files, self.reader)
            if self.lineage:
                against_parents = [_summaries(self.changeset(side)) for side in change.entries]
        else:
            changeset = self.changeset(change.entries[0])
        redlines: list[FileRedline] = []
        if self.redlining and change.selected:
            context, terms, budget = self.redlining
            redlines = shortened((redline(f, context, terms) for f in changeset.files), budget)
        return Revision(
            change.commit, _summaries(changeset), redlines, against_parents, change.selected
        )


def _summaries(changeset: Changeset) -> list[FileSummary]:
    return [file.summary for file in changeset.files]
