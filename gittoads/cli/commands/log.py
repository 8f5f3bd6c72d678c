"""`log`."""

import os
from collections.abc import Iterable, Iterator
from typing import Annotated, NamedTuple

import typer

from gittoads.cli.boundary import OK
from gittoads.cli.flags import once
from gittoads.cli.plots import plot_target, write_history_plot
from gittoads.cli.requests import query_of, redlining_of, work_of
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.history.log import Selection
from gittoads.history.log import log as read_log
from gittoads.history.revision import Revision
from gittoads.history.tallies import by_author, by_section
from gittoads.render.csv import log_csv, tallies_csv
from gittoads.render.json import log_json, tallies_json
from gittoads.render.log import render_log, render_oneline, render_tallies

FORMATS = ("table", "json", "csv")
Range = Annotated[
    list[str] | None,
    typer.Argument(metavar="[RANGE] [-- PATH...]", help="As for git log. Renames are followed."),
]


class _View(NamedTuple):
    format: str
    by: str | None
    oneline: bool
    stat: bool


def log(
    session: Session,
    arguments: Range = None,
    patch: Annotated[
        bool, typer.Option("--patch", "-p", help="Add each commit's redline.")
    ] = False,
    limit: Annotated[
        int | None,
        typer.Option("--max-count", "-n", min=0, metavar="N", help="Only the newest N commits."),
    ] = None,
    reverse: Annotated[bool, typer.Option("--reverse", help="Oldest first.")] = False,
    by: Annotated[
        str | None, typer.Option(metavar="author|section", help="Add up by author or by section.")
    ] = None,
    phrases: Annotated[
        list[str] | None,
        typer.Option(
            "-S", metavar="PHRASE", help="Only where these words were added or removed, not moved."
        ),
    ] = None,
    oneline: Annotated[bool, typer.Option("--oneline", help="One line for each commit.")] = False,
    with_stat: Annotated[
        bool, typer.Option("--stat", help="Add a row for each changed section.")
    ] = False,
    _follow: Annotated[
        bool, typer.Option("--follow", help="Changes nothing: renames are always followed.")
    ] = False,
) -> int:
    """Show how much each commit amended."""
    view, plot = _view(session, by, patch, oneline, with_stat), plot_target(session)
    cited = (view.format == "json" or view.stat) and not by
    selection = Selection(
        limit, reverse, session.flags.section, by == "section", cited, once("-S", phrases)
    )
    redlining = redlining_of(session) if patch else None
    query, work = query_of(session, arguments), work_of(session)
    revisions = read_log(session.repository, query, selection, session.options, work, redlining)
    return _present(session, revisions, selection, view, plot)


def _view(session: Session, by: str | None, patch: bool, oneline: bool, stat: bool) -> _View:
    name = "table" if session.overrides.format in ("stat", "inline") else session.format(FORMATS)
    if by not in (None, "author", "section"):
        raise GittoadsError(f"--by is '{by}'; use author or section")
    for is_given, meaning in (
        (patch, "-p shows redlines in"),
        (stat, "--stat shows sections in"),
        (oneline, "--oneline shortens"),
    ):
        if is_given and (by or name != "table"):
            raise GittoadsError(f"{meaning} the table of commits; leave out --by and --format")
    return _View(name, by, oneline, stat)


def _present(
    session: Session,
    revisions: Iterable[Revision],
    selection: Selection,
    view: _View,
    plot: tuple[str, str] | None,
) -> int:
    """Write the rows as they come, noting what is needed once they have all passed."""
    plotted: list[Revision] = []
    inputs: set[str] = set()
    shows_warnings = view.format == "table" and not (session.output or view.by or view.oneline)

    def passing() -> Iterator[Revision]:
        for revision in revisions:
            if not shows_warnings:
                for warning in revision.warnings:
                    session.warn(warning)
            inputs.update(os.path.join(session.repository.top, f.path) for f in revision.files)
            if plot and revision.selected:
                plotted.append(revision._replace(redlines=()))
            yield revision

    session.write(_render(session, passing(), view, selection), view.format, inputs, eager=True)
    if plot:
        write_history_plot(plotted if selection.reverse else plotted[::-1], inputs, *plot)
    return OK


def _render(
    session: Session, revisions: Iterable[Revision], view: _View, selection: Selection
) -> Iterator[str]:
    options, by, searched = session.options, view.by, selection.phrase is not None
    if by:
        tallies = by_author(revisions) if by == "author" else by_section(revisions)
        if view.format == "table":
            return render_tallies(session.screen, tallies, by, options)
        return (tallies_json if view.format == "json" else tallies_csv)(tallies, by, options)
    if view.format == "json":
        return log_json(revisions, options)
    if view.format == "csv":
        return log_csv(revisions, options, searched)
    if view.oneline:
        return render_oneline(session.screen, revisions, options, view.stat)
    is_followed = selection.section is not None
    return render_log(session.screen, revisions, options, is_followed, view.stat, searched)
