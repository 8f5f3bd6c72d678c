"""`summary`."""

from typing import Annotated

import typer

from gittoads.cli import staged
from gittoads.cli.session import Session

FORMATS = staged.FORMATS


def summary(
    session: Session,
    hook: Annotated[
        bool, typer.Option("--hook", help="Fail only to stop a commit; other trouble is a warning.")
    ] = False,
) -> int:
    """Sum up the staged amendment. Exits with 1 where the settings would stop its commit."""
    return staged.summarise(session, hook)
