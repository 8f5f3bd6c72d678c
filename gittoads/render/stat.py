"""The counts of a change in a terminal: by section, or in the few lines of the hook."""

from collections.abc import Iterator, Sequence

from gittoads.analysis.changeset import Changeset
from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.flags import find_flags
from gittoads.analysis.reference_findings import StaleReference
from gittoads.analysis.stats import Stats
from gittoads.options import Options
from gittoads.render.escape import safe_line
from gittoads.render.redline import INDENT, file_header, stats_text
from gittoads.render.stale import render_stale
from gittoads.render.table import Cell, Column, fitted
from gittoads.render.terminal import Screen
from gittoads.render.wording import (
    amended_phrase,
    counted,
    flag_place,
    flag_text,
    percent,
    section_name,
    stale_place,
    stale_text,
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


def some(items: Sequence[str]) -> str:
    more = f" · and {len(items) - MAX_LISTED:,} more" if len(items) > MAX_LISTED else ""
    return " · ".join(map(safe_line, items[:MAX_LISTED])) + more


def _stale(changeset: Changeset) -> list[str]:
    found = [(file.summary.path, file.stale_references) for file in changeset.files]
    found += [(file.path, list(file.stale)) for file in changeset.untouched]
    phrases = (
        f"{stale_text(each)} (cited in {f'{path}: ' * (len(found) > 1)}{stale_place(each)},"
        f" {each.place})"
        for path, references in found
        for each in references
    )
    return list(dict.fromkeys(phrases))


def render_summary(screen: Screen, changeset: Changeset, terms: Sequence[str]) -> Iterator[str]:
    files = [file.summary for file in changeset.files]
    flags = [
        f"{flag_text(flag)} ({f'{file.summary.path}: ' * (len(files) > 1)}{flag_place(flag)})"
        for file in changeset.files
        for flag in find_flags(file, terms)
    ]
    name = safe_line(files[0].path) if len(files) == 1 else counted(len(files), "text")
    yield stats_text(screen, [("file", f"Staged: {name}")], changeset.total, changeset.options)
    touched = [
        f"{file.path}: " * (len(files) > 1)
        + section_name(row)
        + f" ({row.status})" * (row.status in ("added", "deleted", "moved"))
        for file in files
        for row in file.sections
    ]
    lines = (
        ("", f"{percent(changeset.total.share)} of the text, in ", touched),
        ("flag", "! ", flags),
        ("flag", "! stale references: ", _stale(changeset)),
        (
            "note",
            "",
            [f"{file.path}: " * (len(files) > 1) + note for file in files for note in file.notes],
        ),
    )
    for style, lead, items in lines:
        if items:
            yield screen.paragraph([(style, lead + some(items))], INDENT, 2 * INDENT)
