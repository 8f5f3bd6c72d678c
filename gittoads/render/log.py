"""A history in a terminal: a row per commit, or per author or section."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from gittoads.analysis.comparison import MOVED_TO
from gittoads.analysis.listing import first_few
from gittoads.analysis.occurrences import Occurrence
from gittoads.analysis.stats import Stats, total
from gittoads.analysis.wordless import NOT_READ
from gittoads.history.revision import Revision
from gittoads.history.tallies import Tally
from gittoads.options import Options
from gittoads.records import Commit
from gittoads.render.escape import safe_line
from gittoads.render.redline import render_redline, stats_text
from gittoads.render.stat import COUNT_COLUMNS, count_cells, render_stat, some
from gittoads.render.table import Cell, Column, Table, fitted
from gittoads.render.terminal import Line, Screen, clip
from gittoads.render.wording import amended_phrase, counted, percent, section_name

BAR_CELLS = 10
WIDE = 150  # from this width on, a commit fits on one line
SHORT_ID = 7
NAMED_FILES = 3  # for one note
MAX_NOTES = 6  # under one commit
_FIGURES = (
    *COUNT_COLUMNS,
    Column("share", 6, True),
    Column("sections", 8, True),
    Column("size", BAR_CELLS),
)


def bar(stats: Stats) -> Line:
    """Two cells for each power of ten: rows print as they come, before the largest is known."""
    cells = min(math.ceil(2 * math.log10(stats.distance + 1)), BAR_CELLS)
    parts = (
        ("plus", "+", stats.added),
        ("minus", "-", stats.deleted),
        ("", "~", stats.substituted),
        ("moved", ">", stats.transpositions),
    )
    line, done, drawn = [], 0, 0
    for style, sign, count in parts:
        done += count
        upto = round(cells * done / max(stats.distance, 1))
        line.append((style, sign * (upto - drawn)))
        drawn = upto
    return line


def commit_line(commit: Commit) -> Line:
    return [
        ("commit", commit.id[:SHORT_ID]),
        ("", safe_line(f" {commit.date[:10]} {commit.author}  ")),
        ("heading", safe_line(commit.subject)),
    ]


def _figures(stats: Stats, amended: int) -> list[Cell]:
    return [*count_cells(stats), percent(stats.share), amended, bar(stats)]


def _notes(revision: Revision) -> list[str]:
    """Each note once, after the files that it is about. A long list is summed up."""
    paths: dict[str, list[str]] = {}
    for file in revision.files:
        for note in file.notes:
            paths.setdefault(note, []).append(file.path)
    errors = [f"not compared: {file.error}" for file in revision.files if file.error]
    if len(errors) + len(paths) <= MAX_NOTES:
        return [
            *errors,
            *(f"{first_few(named, NAMED_FILES)}: {note}" for note, named in paths.items()),
        ]
    kinds: dict[str, dict[str, None]] = defaultdict(dict)
    for file in revision.files:
        for note in (*["not compared"] * bool(file.error), *map(_kind, file.notes)):
            kinds[note][file.path] = None
    # What was not read comes first, and is never left out.
    first = "not compared", _kind(NOT_READ)
    ranked = sorted(kinds, key=lambda kind: (kind not in first, -len(kinds[kind])))
    lines = [
        f"{first_few(list(kinds[kind]), NAMED_FILES)}: {kind}" for kind in ranked[: MAX_NOTES - 1]
    ]
    others = {path for kind in ranked[MAX_NOTES - 1 :] for path in kinds[kind]}
    lead = f"other notes on {counted(len(others), 'file')}; " * bool(others)
    return [*lines, f"{lead}for all notes: gittoads show --stat {revision.commit.id[:SHORT_ID]}"]


def _kind(note: str) -> str:
    """The same for notes that differ only in their files and places."""
    if note.startswith(MOVED_TO):
        return f"{MOVED_TO}other files, and is counted there"
    return "not read, in whole or in part" if note.startswith(NOT_READ) else note


def _found(occurrences: Sequence[Occurrence]) -> list[Line]:
    """Where a phrase was removed and added, file by file."""
    places: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for each in occurrences:
        places[each.change, each.path][each.citation or each.place] += 1
    return [
        [
            ("plus", "added in") if change == "added" else ("minus", "removed from"),
            ("", f" {safe_line(path)}: "),
            ("", some([name + f" ({times} times)" * (times > 1) for name, times in own.items()])),
        ]
        for (change, path), own in places.items()
    ]


def _details(screen: Screen, revision: Revision, options: Options, stat: bool) -> Iterator[str]:
    for file in revision.files if stat else ():
        yield from render_stat(screen, file, options)
    for redline in revision.redlines:
        yield from render_redline(screen, redline, options)


def render_oneline(
    screen: Screen, revisions: Iterable[Revision], options: Options, stat: bool
) -> Iterator[str]:
    """No line is wrapped, and there is no head or total, so that a script can count them."""
    for revision in revisions:
        commit = revision.commit
        line = [("commit", commit.id[:SHORT_ID]), ("", f" {safe_line(commit.subject)}")]
        line.append(("faint", f"  distance {revision.total.distance:,}"))
        for found in _found(revision.occurrences):
            line += [("", "; "), *found]
        yield screen.paint(line) + "\n"
        yield from _details(screen, revision, options, stat)


def render_log(
    screen: Screen,
    revisions: Iterable[Revision],
    options: Options,
    name_sections: bool,
    stat: bool = False,
    searched: bool = False,
) -> Iterator[str]:
    wide = screen.width >= WIDE
    names = (
        Column("commit", SHORT_ID, style="commit"),
        Column("date", 10),
        Column("author", 22),
        Column("subject"),
    )
    table = Table(screen, (*names, *_FIGURES)) if wide else Table(screen, _FIGURES, SHORT_ID + 1)
    totals: list[Stats] = []
    amended = 0
    for revision in revisions:
        commit, stats = revision.commit, revision.total
        has_details = bool(revision.redlines or (stat and revision.files))
        text = table.header() if not totals or has_details else ""
        figures = _figures(stats, revision.amended)
        if wide:
            text += table.row(
                [commit.id[:SHORT_ID], commit.date[:10], commit.author, commit.subject, *figures]
            )
        else:
            title = screen.paragraph(commit_line(commit), 0, SHORT_ID + 1)
            text = (title + text if has_details else text + title) + table.row(figures)
        remarks = _notes(revision)
        remarks += [f"{stats.editorial:,} editorial"] * (stats.editorial > stats.distance == 0)
        if name_sections:
            remarks += [
                f"{section_name(row)}: {row.status}"
                for file in revision.files
                for row in file.sections
            ]
        for found in _found(revision.occurrences):
            text += screen.paragraph(found, SHORT_ID + 1, SHORT_ID + 3)
        for remark in () if has_details else dict.fromkeys(remarks):
            text += screen.paragraph([("note", safe_line(remark))], SHORT_ID + 1)
        yield text + "\n" * has_details
        yield from _details(screen, revision, options, stat)
        totals.append(stats)
        amended += revision.amended
    if totals:
        yield "\n" + stats_text(
            screen, [("file", f"total, {counted(len(totals), 'commit')}")], total(totals), options
        )
        yield f"  {amended_phrase(amended, options)}\n"
    elif searched:
        yield "No commit adds or removes that phrase.\n"
    else:
        yield "No commit changes a tracked text.\n"


def render_tallies(
    screen: Screen, tallies: Sequence[Tally], by: str, options: Options
) -> Iterator[str]:
    several_files = len({tally.path for tally in tallies}) > 1
    columns = (Column(by), Column("commits", numeric=True), *COUNT_COLUMNS)
    rows = []
    for tally in tallies:
        earlier = clip("; ".join(tally.former_citations), 40)
        name = (tally.citation or tally.name) + " (deleted)" * tally.deleted
        name = f"{tally.path}: " * several_files + name + f" (was {earlier})" * bool(earlier)
        rows.append([name, tally.commits, *count_cells(tally.stats)])
    if by == "author":
        from gittoads.render.rich_table import rich_table

        yield rich_table(screen, columns, rows)
    else:
        yield from fitted(screen, columns, rows)
    title = [("file", f"total, {counted(len(tallies), by)}")]
    yield "\n" + stats_text(screen, title, total(t.stats for t in tallies), options)
