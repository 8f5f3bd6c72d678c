"""`log`."""

import os
from collections.abc import Iterable, Iterator
from typing import Annotated

import typer

from gittoads.cli.boundary import OK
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
from gittoads.render.log import render_log, render_tallies

FORMATS = ("table", "json", "csv")
Range = Annotated[
    list[str] | None,
    typer.Argument(metavar="[RANGE] [-- PATH...]", help="As for git log. Renames are followed."),
]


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
) -> int:
    """Show how much each commit amended."""
    view, plot = _view(session, by, patch), plot_target(session)
    selection = Selection(
        limit, reverse, session.flags.section, by == "section", cited=view == "json" and not by
    )
    redlining = redlining_of(session) if patch else None
    query, work = query_of(session, arguments), work_of(session)
    revisions = read_log(session.repository, query, selection, session.options, work, redlining)
    return _present(session, revisions, selection, view, by, plot)


def _view(session: Session, by: str | None, patch: bool) -> str:
    view = "table" if session.overrides.format in ("stat", "inline") else session.format(FORMATS)
    if by not in (None, "author", "section"):
        raise GittoadsError(f"--by is '{by}'; use author or section")
    if patch and (by or view != "table"):
        raise GittoadsError(
            "-p shows redlines in the table of commits; leave out --by and --format"
        )
    return view


def _present(
    session: Session,
    revisions: Iterable[Revision],
    selection: Selection,
    view: str,
    by: str | None,
    plot: tuple[str, str] | None,
) -> int:
    """Write the rows as they come, noting what is needed once they have all passed."""
    plotted: list[Revision] = []
    inputs: set[str] = set()

    def passing() -> Iterator[Revision]:
        for revision in revisions:
            if session.output or view != "table" or by:  # the table of commits says it itself
                for warning in revision.warnings:
                    session.warn(warning)
            inputs.update(os.path.join(session.repository.top, f.path) for f in revision.files)
            if plot and revision.selected:
                plotted.append(revision._replace(redlines=()))
            yield revision

    session.write(
        _render(session, passing(), view, by, selection.section), view, inputs, eager=True
    )
    if plot:
        write_history_plot(plotted if selection.reverse else plotted[::-1], inputs, *plot)
    return OK


def _render(
    session: Session, revisions: Iterable[Revision], view: str, by: str | None, section: str | None
) -> Iterator[str]:
    options = session.options
    if by:
        tallies = by_author(revisions) if by == "author" else by_section(revisions)
        if view == "table":
            return render_tallies(session.screen, tallies, by, options)
        return (tallies_json if view == "json" else tallies_csv)(tallies, by, options)
    if view == "table":
        return render_log(session.screen, revisions, options, name_sections=section is not None)
    return (log_json if view == "json" else log_csv)(revisions, options)
