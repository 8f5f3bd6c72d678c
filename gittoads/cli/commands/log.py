"""`log`."""

from collections.abc import Iterable, Iterator
from typing import Annotated

import typer

from gittoads.analysis.history import Revision, by_author, by_section, follow_section
from gittoads.cli.main import OK
from gittoads.cli.output import replacing
from gittoads.cli.revisions import Job, changes_of, query_of, revisions_of, warn_of_unreadable
from gittoads.cli.session import Session
from gittoads.cli.views import plot_target
from gittoads.errors import GittoadsError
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
    section: Annotated[
        str | None,
        typer.Option(metavar="LABEL", help="Follow one provision back through its renumberings."),
    ] = None,
) -> int:
    """Show how much each commit amended."""
    view = "table" if session.flags.get("format") in ("stat", "inline") else session.format(FORMATS)
    if by not in (None, "author", "section"):
        raise GittoadsError(f"--by is '{by}'; use author or section")
    if patch and (by or view != "table"):
        raise GittoadsError(
            "-p shows redlines in the table of commits; leave out --by and --format"
        )
    target = plot_target(session)
    lineage = by == "section" or section is not None
    context = session.settings.context if patch else None
    job = Job(session.repository.top, session.options, lineage, context, session.settings.terms)
    changes = changes_of(session, query_of(session, arguments or []), lineage, limit)
    backwards = reverse and not lineage
    revisions: Iterable[Revision] = revisions_of(
        session, changes[::-1] if backwards else changes, job
    )
    if section is not None:
        revisions = list(follow_section(revisions, section))
        if not revisions:
            raise GittoadsError(f"no section '{section}' changes in this history")
    if lineage:
        revisions = _newest(revisions, limit)
        if by != "section":
            revisions = [r for r in revisions if r.selected][:: -1 if reverse else 1]

    shown: list[Revision] = []
    session.write(
        _render(
            session,
            _noting(session, revisions, shown, view == "table" and not by),
            view,
            by,
            section,
        ),
        view,
        eager=True,
    )
    if target:
        from gittoads.render.plot import plot_history

        with replacing(target[0]) as stream:
            stream.write(plot_history(shown if reverse else shown[::-1], target[1]))
    return OK


def _newest(revisions: Iterable[Revision], limit: int | None) -> Iterator[Revision]:
    count = 0
    for revision in revisions:
        count += revision.selected
        if limit is not None and count > limit:
            return
        yield revision


def _noting(
    session: Session, revisions: Iterable[Revision], shown: list[Revision], in_table: bool
) -> Iterator[Revision]:
    """Pass the revisions on, warn of unreadable files, and keep the figures for a plot."""
    for revision in revisions:
        if session.output or not in_table:
            warn_of_unreadable(revision)
        if revision.selected and session.flags.get("plot"):
            shown.append(revision._replace(redlines=()))
        yield revision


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
