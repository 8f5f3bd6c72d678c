"""`outline`."""

from typing import Annotated

import typer

from gittoads.cli.boundary import OK
from gittoads.cli.session import Session
from gittoads.history.outline import outline as read_outline
from gittoads.render.csv import outline_csv
from gittoads.render.json import outline_json
from gittoads.render.outline import render_outline

FORMATS = ("text", "json", "csv")


def outline(
    session: Session,
    file: Annotated[str, typer.Argument(metavar="FILE", help="A file, or REV:PATH.")],
    depth: Annotated[
        int | None, typer.Option(metavar="N", help="Only the first N levels of the tree.")
    ] = None,
) -> int:
    """Show the tree of provisions that was found in a text, with their citations."""

    view = "text" if session.overrides.format == "table" else session.format(FORMATS)
    section = session.flags.section
    result = read_outline(file, session.options, section, depth)
    if view == "text":
        chunks = render_outline(session.screen, result, is_whole=section is None)
    else:
        chunks = outline_json(result) if view == "json" else outline_csv(result)
    session.write(chunks, view, inputs=[file])
    for note in result.notes if view == "csv" else ():  # a table has no place for them
        session.warn(f"note: {file}: {note}")
    return OK
