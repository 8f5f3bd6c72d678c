"""Which provisions changed in which revision, in the order of the latest text."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from gittoads.errors import UnreadableError
from gittoads.git.changes import Version
from gittoads.git.commits import Change
from gittoads.history.lineage import Identity, lineage, named_before
from gittoads.history.revision import Revision
from gittoads.numerals import natural_order
from gittoads.text.document import Document
from gittoads.text.mark import PREAMBLE

MAX_HEAT_ROWS = 60
_LAST = 1 << 62  # the place of a provision that cannot be found
_Place = tuple[int, int]  # a section of the latest text, and how far after it a lost one stood


class HeatRow(NamedTuple):
    provision: Identity
    cells: dict[int, int]  # distance by the number of the revision


class HeatFile(NamedTuple):
    path: str  # empty where the citations say enough
    rows: list[HeatRow]


class Heat(NamedTuple):
    files: list[HeatFile]
    shown: int
    omitted: int


def heat_of(
    history: Sequence[Revision], changes: Sequence[Change], read: Callable[[Version], Document]
) -> Heat:
    """`history` and its `changes` have children before parents."""
    selected = (revision for revision in reversed(history) if revision.selected)
    numbers = {revision.commit.id: number for number, revision in enumerate(selected)}
    cells: dict[Identity, Counter[int]] = defaultdict(Counter)
    for revision, named in lineage(history):
        for identity, _, row in named:
            if row.stats.distance and revision.commit.id in numbers:
                cells[identity][numbers[revision.commit.id]] += row.stats.distance
    busiest = sorted(cells, key=lambda key: (-len(cells[key]), -cells[key].total()))[:MAX_HEAT_ROWS]
    places = _places(busiest, history, changes, read)
    busiest.sort(
        key=lambda key: (
            natural_order(key.path),
            key.path,
            places[key],
            natural_order(key.citation),
        )
    )
    rows = [HeatRow(key, dict(cells[key])) for key in busiest]
    return Heat(_by_file(rows), len(rows), len(cells) - len(rows))


def _by_file(rows: list[HeatRow]) -> list[HeatFile]:
    """Files are not named if there is one, or one for each provision."""
    grouped = groupby(rows, lambda row: row.provision.path)
    files = [HeatFile(path, list(group)) for path, group in grouped]
    citations = {row.provision.citation for row in rows} - {PREAMBLE.label}
    is_clear = len(files) == 1 or len(files) == len(citations) == len(rows)
    return [HeatFile("", rows)] if is_clear else files


def _places(
    provisions: Sequence[Identity],
    history: Sequence[Revision],
    changes: Sequence[Change],
    read: Callable[[Version], Document],
) -> dict[Identity, _Place]:
    """One that was deleted stands after the last one before it that is still there."""
    entries = {change.commit.id: change.entries[0] for change in changes if change.entries}
    latest: dict[str, Version | None] = {}
    for change in changes:
        for entry in (entry for side in change.entries for entry in side):
            latest.setdefault(entry.versions[-1].path, entry.new)

    @cache
    def sections(version: Version | None) -> dict[str, int]:
        if version is None:
            return {}
        try:
            document = read(version)
        except UnreadableError:
            return {}
        return {document.tree.name(at): at for at in range(len(document.headings))}

    def place(key: Identity) -> int | None:
        return None if key.until else sections(latest.get(key.path)).get(key.citation)

    places = {key: (_LAST if (at := place(key)) is None else at, 0) for key in provisions}
    removals = {key.until for key in provisions if key.until}
    for commit, name in named_before(history, removals):
        lost = {key for key in provisions if key.until == commit}
        for old in (entry.old for entry in entries[commit] if entry.old):
            path = name(old.path, "").path
            if not any(key.path == path for key in lost):
                continue
            before, since = -1, 0
            for citation in sections(old):
                key, since = name(old.path, citation), since + 1
                if key in lost:
                    places[key] = before, since
                elif key.path == path and (at := place(key)) is not None:
                    before, since = at, 0
    return places
