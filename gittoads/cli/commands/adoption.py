"""`adoption`."""

from collections.abc import Iterator
from typing import Annotated

import typer

from gittoads.cli.boundary import OK
from gittoads.cli.session import Session
from gittoads.history import adoption as study
from gittoads.render.csv import adoption_csv
from gittoads.render.json import adoption_json
from gittoads.render.studies import render_adoption

FORMATS = ("table", "json", "csv")


def adoption(
    session: Session,
    base: Annotated[str, typer.Argument(metavar="BASE", help="The text that the drafts amend.")],
    final: Annotated[str, typer.Argument(metavar="FINAL", help="The text that was agreed.")],
    drafts: Annotated[
        list[str],
        typer.Argument(
            metavar="DRAFT... [-- PATH...]",
            help="Each is a file, a revision or REV:PATH, like BASE and FINAL.",
        ),
    ],
) -> int:
    """Show whose amendments reached the final text."""
    view, names = session.format(FORMATS), [base, final, *drafts]
    result = study.adoption(".", names, session.paths or (), session.options)
    session.write(_render(session, result, view), view, inputs=names)
    return OK


def _render(session: Session, result: study.Adoption, view: str) -> Iterator[str]:

    if view == "table":
        return render_adoption(session.screen, result)
    return adoption_json(result, session.options) if view == "json" else adoption_csv(result)
