"""The figures of the HTML report, and how much of each redline it has room for."""

import os
from collections.abc import Sequence
from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.linking.records import Link
from gittoads.analysis.links import concordance_of, in_natural_order
from gittoads.analysis.stats import Stats, total
from gittoads.git.changes import diff_entries
from gittoads.git.commits import Change, Query
from gittoads.git.repository import Repository
from gittoads.git.tracked import TrackedTexts
from gittoads.history.comparer import Comparer, Redlining
from gittoads.history.heat import Heat, heat_of
from gittoads.history.log import changes_of, revisions_of
from gittoads.history.revision import Detail, Revision
from gittoads.history.tallies import Tally, by_author
from gittoads.history.work import Work
from gittoads.options import Options
from gittoads.redline.budget import shortened, weight

REDLINE_BUDGET = 8_000_000  # estimated bytes of markup for the whole page
MAX_COMMIT_BUDGET = 1_500_000
MAX_CONCORDANCE_ROWS = 6000


class Report(NamedTuple):
    name: str  # of its one text, or else of the repository
    inputs: list[str]  # the files on disk that hold its texts
    revisions: list[Revision]  # oldest first
    total: Stats
    authors: list[tuple[Tally, float]]  # with their share of all edit operations
    heat: Heat
    concordance: list[Link]  # from the first version to the last, without what is unchanged
    concordance_omitted: int
    concordance_errors: list[str]  # of the files that it lacks
    shortened: int  # revisions whose redline is not whole


def _fair_budget(sizes: list[int]) -> int:
    """The largest allowance for each commit under which all fit: small ones stay whole."""
    room = REDLINE_BUDGET
    for index, size in enumerate(sorted(sizes)):
        if size * (len(sizes) - index) > room:
            return room // (len(sizes) - index)
        room -= size
    return REDLINE_BUDGET


def report(
    repository: Repository, query: Query, options: Options, work: Work, redlining: Redlining
) -> Report:
    comparer = Comparer(
        repository.top, options, Detail.LINEAGE, redlining._replace(budget=MAX_COMMIT_BUDGET)
    )
    changes = list(changes_of(repository, query, work.listener))
    history = list(revisions_of(repository, changes, comparer, work))
    shown = [change for change in changes if change.selected and any(change.entries)]
    entries = (entry for change in shown for side in change.entries for entry in side)
    paths = list(dict.fromkeys(path for entry in entries for path in entry.paths[::-1]))
    plain = Comparer(repository.top, options)
    overall = _overall(repository, plain, shown, paths)
    names = [file.summary.path for file in overall] if len(overall) == 1 else paths
    name = names[0] if len(names) == 1 else os.path.basename(repository.top)
    inputs = [os.path.join(repository.top, path) for path in paths]
    return _build(name, inputs, history, overall, heat_of(history, changes, plain.document))


def _overall(
    repository: Repository, comparer: Comparer, shown: list[Change], paths: list[str]
) -> list[Comparison]:
    """The text before the range, or as first written, against the text at its end."""
    if not shown:
        return []
    oldest = shown[-1]
    amends = oldest.commit.parents and any(entry.old for entry in oldest.entries[0])
    first = oldest.commit.parents[0] if amends else oldest.commit.id
    entries = diff_entries(repository, [first, shown[0].commit.id])
    tracked = TrackedTexts(repository, [os.path.join(repository.top, path) for path in paths])
    return comparer.changeset(tracked.split(entries, set(paths))[0]).files


def _build(
    name: str, inputs: list[str], history: Sequence[Revision], overall: list[Comparison], heat: Heat
) -> Report:
    """`history` has children before parents; `overall` compares its two ends."""
    shown = [revision for revision in reversed(history) if revision.selected]
    budget = _fair_budget(
        [sum(weight(p) for file in r.redlines for p in file.provisions) for r in shown]
    )
    shown = [revision._replace(redlines=shortened(revision.redlines, budget)) for revision in shown]

    table = concordance_of(overall)
    links = in_natural_order([link for link in table.links if link.status != "unchanged"])
    whole = total(revision.total for revision in shown)
    authors = [(tally, tally.stats.distance / max(whole.distance, 1)) for tally in by_author(shown)]
    cut = sum(any(file.omitted for file in revision.redlines) for revision in shown)
    return Report(
        name,
        inputs,
        shown,
        whole,
        authors,
        heat,
        links[:MAX_CONCORDANCE_ROWS],
        max(len(links) - MAX_CONCORDANCE_ROWS, 0),
        table.errors,
        cut,
    )
