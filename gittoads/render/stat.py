"""The counts of a change in a terminal, by section."""

from collections.abc import Iterator, Sequence

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.reference_findings import StaleReference
from gittoads.analysis.stats import Stats
from gittoads.options import Options
from gittoads.render.escape import safe_line
from gittoads.render.redline import INDENT, file_header
from gittoads.render.stale import render_stale
from gittoads.render.table import Cell, Column, fitted
from gittoads.render.terminal import Screen
from gittoads.render.wording import (
    amended_phrase,
    counted,
    percent,
    section_name,
)

MAX_LISTED = 8
COUNT_COLUMNS = (
    Column("added", 7, True, "plus"),
    Column("deleted", 7, True, "minus"),
    Column("subst.", 6, True),
    Column("moved", 6, True, "moved"),
    Column("moves", 5, True, "moved"),
    Column("dist.", 7, True, "heading"),
)


def count_cells(stats: Stats) -> list[Cell]:
    return [
        stats.added,
        stats.deleted,
        stats.substituted,
        stats.moved,
        stats.transpositions,
        stats.distance,
    ]


def render_stat(
    screen: Screen, file: FileSummary, options: Options, stale: Sequence[StaleReference] = ()
) -> Iterator[str]:
    yield from file_header(screen, file, options)
    if file.sections:
        rows = ([section_name(row), row.status, *count_cells(row.stats)] for row in file.sections)
        yield "\n"
        yield from fitted(
            screen, (Column("section"), Column("status", 10), *COUNT_COLUMNS), rows, INDENT
        )
        yield "\n"
    if not file.error:
        stats = file.stats
        size = f"{stats.old_words:,} → {counted(stats.new_words, 'word')}"
        size += f" · {percent(stats.share)} changed"
        yield screen.paragraph(
            [("", f"{amended_phrase(file.sections_amended, options)} · {size}")], INDENT
        )
    yield from render_stale(screen, stale)
    yield "\n"


def some(items: Sequence[str], total: int | None = None) -> str:
    """`total` counts those too that are not at hand."""
    left = (total or len(items)) - MAX_LISTED
    return " · ".join(map(safe_line, items[:MAX_LISTED])) + f" · and {left:,} more" * (left > 0)
