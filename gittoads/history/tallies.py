"""A history added up by author or by section."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from gittoads.analysis.rows import Section
from gittoads.analysis.stats import Stats, total
from gittoads.history.lineage import Identity, lineage
from gittoads.history.revision import Revision


class Tally(NamedTuple):
    """The amendments of one author, or to one section."""

    name: str
    commits: int
    stats: Stats
    amended: int
    path: str | None = None
    formerly: tuple[str, ...] = ()  # labels, like `name`
    citation: str = ""
    former_citations: tuple[str, ...] = ()
    deleted: bool = False


def by_author(revisions: Iterable[Revision]) -> list[Tally]:
    grouped = defaultdict(list)
    for revision in revisions:
        if revision.selected:
            grouped[revision.commit.author].append(revision)
    tallies = [
        Tally(name, len(own), total(r.total for r in own), sum(r.amended for r in own))
        for name, own in grouped.items()
    ]
    return sorted(tallies, key=lambda tally: (-tally.stats.distance, tally.name))


def _others(names: Iterable[str | None], latest: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for name in names if name and name != latest))


def by_section(revisions: Iterable[Revision]) -> list[Tally]:
    grouped: dict[Identity, list[tuple[str, Section]]] = defaultdict(list)
    for revision, rows in lineage(revisions):
        for identity, _, row in rows if revision.selected else ():
            grouped[identity].append((revision.commit.id, row))
    tallies = [
        Tally(
            identity.label + " (deleted)" * bool(identity.until),
            len({commit for commit, _ in rows}),
            total(row.stats for _, row in rows),
            sum(row.amended for _, row in rows),
            identity.path,
            _others((row.old for _, row in rows), identity.label),
            identity.citation,
            _others((row.old_citation for _, row in rows), identity.citation),
            bool(identity.until),
        )
        for identity, rows in grouped.items()
    ]
    return sorted(tallies, key=lambda tally: (-tally.stats.distance, tally.name))
