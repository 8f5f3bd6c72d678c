"""Compare one commit after another, keeping what they share."""

import gc
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.comparison import Comparison, FileSummary
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.requalified import is_quick_to_cite, may_requalify, requalified
from gittoads.analysis.selection import differs_beside
from gittoads.git.changes import Entry, Version
from gittoads.git.commits import Change
from gittoads.git.sources import Sources
from gittoads.history.merge import compare_merge
from gittoads.history.revision import Detail, Revision
from gittoads.options import Context, Options
from gittoads.redline.budget import shortened
from gittoads.redline.excerpts import FileRedline, redline
from gittoads.text.document import Document
from gittoads.text.read import DocumentReader

UNLIMITED = 1 << 62


class Redlining(NamedTuple):
    """How to make each commit's redline."""

    context: Context
    terms: tuple[str, ...] = ()
    budget: int = UNLIMITED


class Comparer:
    """Until its first use it holds only settings, so it can be sent to a worker."""

    def __init__(
        self,
        top: str,
        options: Options,
        detail: Detail = Detail.CITATIONS,
        redlining: Redlining | None = None,
    ) -> None:
        self._top, self.options, self.detail, self.redlining = top, options, detail, redlining

    @cached_property
    def _sources(self) -> Sources:
        return Sources(self._top)

    @cached_property
    def reader(self) -> DocumentReader:
        return DocumentReader(self.options)

    def changeset(self, entries: Sequence[Entry]) -> Changeset:
        gc.collect(1)  # the last commit's texts are few objects but many bytes, and sit in a cycle
        return compare_pairs([self._sources.pair(entry) for entry in entries], self.reader)

    def document(self, version: Version) -> Document:
        return self.reader.read(self._sources.source(version))

    def own(self, change: Change) -> Changeset:
        """What a commit changed; of a merge, beyond combining its parents."""
        if len(change.entries) > 1:
            return compare_merge(
                [self._sources.merged(entry) for entry in change.merged], self.reader
            )
        return self.changeset(change.entries[0])

    def redlines(self, files: Sequence[Comparison]) -> list[FileRedline]:
        if not self.redlining:
            return []
        context, terms, budget = self.redlining
        return shortened((redline(file, context, terms) for file in files), budget)

    def revision(self, change: Change) -> Revision:
        """Where it is cheap, with more detail than was asked for, to serve other commands too."""
        files, is_merge = self.own(change).files, len(change.entries) > 1
        detail = min(map(self._detail, files), default=Detail.LINEAGE)
        against_parents = []
        if is_merge and self.detail == Detail.LINEAGE:
            against_parents = [
                list(map(self._summary, self.changeset(side).files)) for side in change.entries
            ]
        elif is_merge:
            detail = min(detail, Detail.CITATIONS)
        redlines = self.redlines(files) if change.selected else []
        summaries = list(map(self._summary, files))
        return Revision(
            change.commit, summaries, redlines, against_parents, change.selected, detail
        )

    def _detail(self, file: Comparison) -> Detail:
        if self.detail == Detail.FIGURES and not self.redlining:
            file.concordance = Concordance(file, cited=False)
            if not is_quick_to_cite(file):
                return Detail.FIGURES
            file.concordance.cite_changed()
        is_complete = self.detail == Detail.LINEAGE or not may_requalify(file)
        return Detail.LINEAGE if is_complete else Detail.CITATIONS

    def _summary(self, file: Comparison) -> FileSummary:
        summary = file.summary._replace(differs_beside=differs_beside(file))
        if self.detail == Detail.LINEAGE and may_requalify(file):
            return summary._replace(requalified=requalified(file))
        return summary
