"""`diff`, `show`, `compare` and `driver`: one change."""

from collections.abc import Iterable
from itertools import chain
from typing import Annotated

import typer

from gittoads.cli.boundary import DIFFERS, ERROR, OK, warn
from gittoads.cli.driver import drive
from gittoads.cli.plots import plot_target, write_comparison_plot
from gittoads.cli.requests import query_of
from gittoads.cli.session import TERMINAL_FORMATS, Session
from gittoads.cli.views import render, view_of
from gittoads.history import diff as changes
from gittoads.history.diff import Difference
from gittoads.render.log import commit_line


def diff(
    session: Session,
    arguments: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[REV [REV]] [-- PATH...]",
            help="As for git diff: also A..B, A...B and REV:PATH.",
        ),
    ] = None,
    cached: Annotated[
        bool, typer.Option("--cached", "--staged", help="Compare the index, not the working tree.")
    ] = False,
) -> int:
    """Show changes as git diff does, with moves between files."""
    query = query_of(session, arguments)
    result = changes.diff(
        session.repository,
        query.revisions,
        query.paths,
        cached,
        session.options,
        session.flags.section,
    )
    return _present(session, result)


def show(
    session: Session,
    arguments: Annotated[
        list[str] | None,
        typer.Argument(metavar="[REV] [-- PATH...]", help="The commit; HEAD by default."),
    ] = None,
) -> int:
    """Show one commit against its first parent."""
    query = query_of(session, arguments)
    result = changes.show(session.repository, query, session.options, session.flags.section)
    return _present(session, result)


def compare(
    session: Session,
    old: Annotated[str, typer.Argument(help="The earlier version.")],
    new: Annotated[str, typer.Argument(help="The later version, in the same or another format.")],
) -> int:
    """Compare two files. No repository is needed."""
    return _present(
        session, changes.compare_files(old, new, session.options, session.flags.section)
    )


def driver(
    _session: Session,
    arguments: Annotated[
        list[str], typer.Argument(metavar="-- ARGS", help="What git passes to an external diff.")
    ],
) -> int:
    """What git diff calls once gittoads is installed."""
    return drive(arguments)


def _present(session: Session, difference: Difference) -> int:
    """Write the result, and return the exit status."""
    view, changeset = view_of(session), difference.changeset
    if target := plot_target(session):
        write_comparison_plot(session, difference, *target)
    if view == "docx":
        from gittoads.cli.tracked_changes import write_tracked_changes

        write_tracked_changes(session, difference)
    else:
        session.write(_chunks(session, difference, view), view, difference.inputs)
    if view in ("csv", "backtrace"):  # a table has no place for them
        for file in changeset.files:
            for note in file.notes:
                warn(f"note: {file.summary.path}: {note}")
    for error in changeset.errors:
        warn(f"error: {error}")
    if changeset.errors:
        return ERROR
    return DIFFERS if session.flags.exit_code and difference.differs else OK


def _chunks(session: Session, difference: Difference, view: str) -> Iterable[str | bytes]:
    """In a terminal, the commit stands above the texts and git's view of other files below."""
    texts = render(session, difference.changeset)
    if view not in TERMINAL_FORMATS:
        return texts
    screen, commit, others = session.screen, difference.commit, difference.others
    title = [screen.paragraph(commit_line(commit), 0, 2) + "\n"] if commit else []
    return chain(title, texts, others.patch(screen.colour, view == "stat") if others else ())
