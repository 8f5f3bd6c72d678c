"""Compare one commit after another, keeping what they share."""

import gc
from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple, Self, cast

from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.comparison import Comparison, FileSummary
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.requalified import is_quick_to_cite, may_requalify, requalified
from gittoads.analysis.selection import differs_beside
from gittoads.analysis.size import unless_large
from gittoads.git.changes import Entry, Version
from gittoads.git.commits import Change
from gittoads.git.sources import Sources
from gittoads.history.large.change import LargeChange
from gittoads.history.large.pool import Pool
from gittoads.history.large.view import LIMITS, View
from gittoads.history.revision import Detail, Revision
from gittoads.options import Context, Options
from gittoads.records import Pair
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


class _Compared(NamedTuple):
    files: list[FileSummary]
    redlines: Sequence[FileRedline]
    detail: Detail


class Comparer:
    def __init__(
        self,
        top: str,
        options: Options,
        detail: Detail = Detail.CITATIONS,
        redlining: Redlining | None = None,
    ) -> None:
        self._top, self.options, self.detail, self.redlining = top, options, detail, redlining

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        """A worker gets only the settings."""
        return type(self), (self._top, self.options, self.detail, self.redlining)

    @cached_property
    def _sources(self) -> Sources:
        return Sources(self._top)

    @cached_property
    def reader(self) -> DocumentReader:
        return DocumentReader(self.options)

    def changeset(self, entries: Sequence[Entry]) -> Changeset:
        return self._changeset(list(map(self._sources.pair, entries)))

    def _changeset(self, pairs: list[Pair]) -> Changeset:
        gc.collect(1)  # the last commit's texts are few objects but many bytes, and sit in a cycle
        return compare_pairs(pairs, self.reader)

    def change(self, entries: Sequence[Entry]) -> Changeset | LargeChange:
        pairs = unless_large(map(self._sources.pair, entries))
        if pairs is None:
            return LargeChange(self._top, entries, self.options)
        return self._changeset(pairs)

    def document(self, version: Version) -> Document:
        return self.reader.read(self._sources.source(version))

    def own(self, change: Change) -> Changeset:
        """What a commit changed; of a merge, beyond combining its parents."""
        if len(change.entries) > 1:
            from gittoads.history.merge import compare_merge  # slow to import, and seldom needed

            return compare_merge(map(self._sources.merged, change.merged), self.reader)
        return self.changeset(change.entries[0])

    def own_or_large(self, change: Change) -> Changeset | LargeChange:
        """As `own`, but a large commit that is no merge is left to be compared file by file."""
        return self.own(change) if len(change.entries) > 1 else self.change(change.entries[0])

    def redlines(self, files: Sequence[Comparison]) -> list[FileRedline]:
        return _redlines(self.redlining, files)

    def revision(self, change: Change, pool: Pool | None = None) -> Revision | None:
        """Where it is cheap, with more detail than was asked for, to serve other commands too.

        None for a large commit, unless there is a pool.
        """
        is_merge, redlining = len(change.entries) > 1, self.redlining if change.selected else None
        sides = []
        for entries in change.entries if is_merge and self.detail == Detail.LINEAGE else ():
            if not (side := self._compared(self.change(entries), None, pool)):
                return None
            sides.append(side.files)
        whole = self.own_or_large(change)
        if not (own := self._compared(whole, redlining, pool)):
            return None
        if pool and redlining and isinstance(whole, LargeChange):
            pool.listener.notify(f"note: {change.commit.id[:7]}: {LIMITS}")
        detail = min(own.detail, Detail.CITATIONS) if is_merge and not sides else own.detail
        return Revision(change.commit, own.files, own.redlines, sides, change.selected, detail)

    def _compared(
        self, change: Changeset | LargeChange, redlining: Redlining | None, pool: Pool | None
    ) -> _Compared | None:
        wanted = max(self.detail, Detail.CITATIONS) if redlining else self.detail
        if isinstance(change, Changeset):
            detail = min((_detail(wanted, file) for file in change.files), default=Detail.LINEAGE)
            files = [_summary(wanted, file) for file in change.files]
            return _Compared(files, _redlines(redlining, change.files), detail)
        if not pool:
            return None
        view = View(partial(_of_large, wanted, redlining), numbers_moves=bool(redlining))
        files, found = pool.compare(change, view)
        redlines = cast(Sequence[FileRedline], found if redlining else ())
        if redlining and redlining.budget < UNLIMITED:
            redlines = shortened(redlines, redlining.budget)
        return _Compared(files, redlines, wanted)


def _detail(wanted: Detail, file: Comparison) -> Detail:
    if wanted == Detail.FIGURES:
        file.concordance = Concordance(file, cited=False)
        if not is_quick_to_cite(file):
            return Detail.FIGURES
        file.concordance.cite_changed()
    is_complete = wanted == Detail.LINEAGE or not may_requalify(file)
    return Detail.LINEAGE if is_complete else Detail.CITATIONS


def _summary(wanted: Detail, file: Comparison) -> FileSummary:
    summary = file.summary._replace(differs_beside=differs_beside(file))
    if wanted == Detail.LINEAGE and may_requalify(file):
        return summary._replace(requalified=requalified(file))
    return summary


def _redlines(redlining: Redlining | None, files: Sequence[Comparison]) -> list[FileRedline]:
    if not redlining:
        return []
    context, terms, budget = redlining
    return shortened((redline(file, context, terms) for file in files), budget)


def _of_large(
    wanted: Detail, redlining: Redlining | None, file: Comparison
) -> tuple[FileSummary, FileRedline | None]:
    """The rows of a statute book are kept only for a view that names them."""
    if wanted == Detail.FIGURES:
        file.concordance = Concordance(file, cited=False)
        return file.summary._replace(sections=[]), None
    return _summary(wanted, file), next(iter(_redlines(redlining, [file])), None)
