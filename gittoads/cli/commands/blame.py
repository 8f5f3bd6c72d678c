"""`blame`."""

from typing import Annotated

import typer

from gittoads.cli.boundary import OK
from gittoads.cli.requests import work_of
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.history.blame import blame as trace
from gittoads.render.blame import render_blame
from gittoads.render.json import blame_json

FORMATS = ("table", "json")


def blame(
    session: Session,
    arguments: Annotated[
        list[str], typer.Argument(metavar="[REV] FILE", help="Without REV, the file as it is now.")
    ],
    lines: Annotated[
        list[str] | None,
        typer.Option(
            "-L",
            metavar="START,END",
            help="Only these lines: 10,20 or 10,+5 or /regex/,+5. Repeatable.",
        ),
    ] = None,
) -> int:
    """Show which commit wrote each word, through moves, re-wraps, renames and merges."""
    view, repository, options = session.format(FORMATS), session.repository, session.options
    if len(arguments) > 2:
        raise GittoadsError("blame takes one file, and at most one revision before it")
    revision, name = arguments[0] if len(arguments) > 1 else None, arguments[-1]
    trailer = session.settings.date_trailer
    result = trace(
        repository,
        name,
        revision,
        options,
        trailer,
        work_of(session),
        session.flags.section,
        lines or (),
    )
    chunks = blame_json(result, options) if view == "json" else render_blame(session.screen, result)
    session.write(chunks, view, inputs=[name])
    return OK
