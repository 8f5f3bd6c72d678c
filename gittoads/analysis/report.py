"""The figures of the HTML report, and how much of each redline it has room for."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.history import Identity, Revision, Tally, by_author, lineage
from gittoads.analysis.redline import FileRedline, Provision
from gittoads.analysis.stats import Stats, total

REDLINE_BUDGET = 8_000_000  # estimated bytes of markup for the whole page
MAX_COMMIT_BUDGET = 1_500_000
MAX_HEAT_ROWS = 60
MAX_CONCORDANCE_ROWS = 6000


class HeatRow(NamedTuple):
    provision: Identity
    cells: dict[int, int]  # distance by the number of the revision


class Report(NamedTuple):
    revisions: list[Revision]  # oldest first
    total: Stats
    authors: list[tuple[Tally, float]]  # with their share of all edit operations
    heat: list[HeatRow]
    heat_omitted: int
    concordance: list[FileSummary]  # the first version against the last
    concordance_omitted: int
    shortened: int  # revisions whose redline is not whole


def weight(provision: Provision) -> int:
    """Roughly the bytes that a provision takes in the page."""
    pieces = [piece for excerpt in provision.excerpts for piece in excerpt.pieces]
    return 250 + sum(len(piece.text.encode(errors="replace")) + 16 for piece in pieces)


def shortened(redlines: Iterable[FileRedline], budget: int) -> list[FileRedline]:
    """Keep the first provisions that fit, and count the others."""
    result = []
    for redline in redlines:
        kept, omitted = [], redline.omitted
        for provision in redline.provisions:
            budget -= weight(provision) if budget >= 0 else 0
            if budget < 0:
                omitted += 1
            else:
                kept.append(provision)
        result.append(redline._replace(provisions=kept, omitted=omitted))
    return result


def _fair_budget(sizes: list[int]) -> int:
    """The largest allowance for each commit under which all fit: small ones stay whole."""
    room = REDLINE_BUDGET
    for index, size in enumerate(sorted(sizes)):
        if size * (len(sizes) - index) > room:
            return room // (len(sizes) - index)
        room -= size
    return REDLINE_BUDGET


def build_report(history: Sequence[Revision], overall: list[FileSummary]) -> Report:
    """`history` has children before parents; `overall` compares its two ends."""
    shown = [revision for revision in reversed(history) if revision.selected]
    numbers = {revision.commit.id: number for number, revision in enumerate(shown)}
    budget = _fair_budget(
        [sum(weight(p) for file in r.redlines for p in file.provisions) for r in shown]
    )
    shown = [revision._replace(redlines=shortened(revision.redlines, budget)) for revision in shown]

    cells: dict[Identity, Counter[int]] = defaultdict(Counter)
    for revision, rows in lineage(history):
        for identity, _, row in rows:
            if row.stats.distance and revision.commit.id in numbers:
                cells[identity][numbers[revision.commit.id]] += row.stats.distance
    busiest = set(
        sorted(cells, key=lambda key: (-len(cells[key]), -cells[key].total()))[:MAX_HEAT_ROWS]
    )
    heat = [HeatRow(key, dict(cells[key])) for key in sorted(busiest, key=_natural)]

    concordance, room = [], MAX_CONCORDANCE_ROWS
    for file in overall:
        concordance.append(file._replace(sections=file.sections[: max(room, 0)]))
        room -= len(file.sections)
    whole = total(revision.total for revision in shown)
    authors = [(tally, tally.stats.distance / max(whole.distance, 1)) for tally in by_author(shown)]
    cut = sum(any(file.omitted for file in revision.redlines) for revision in shown)
    return Report(
        shown, whole, authors, heat, len(cells) - len(heat), concordance, max(-room, 0), cut
    )


def _natural(identity: Identity) -> tuple[str, list[str], str]:
    """Article 9 before Article 10."""
    parts = re.split(r"(\d+)", identity.label)
    return (
        identity.path,
        [part.zfill(9) if part.isdigit() else part for part in parts],
        identity.until or "",
    )
