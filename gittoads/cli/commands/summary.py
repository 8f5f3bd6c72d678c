"""`summary`."""

from typing import Annotated

import typer

from gittoads.cli import staged
from gittoads.cli.session import Session

FORMATS = staged.FORMATS


def summary(
    session: Session,
    hook: Annotated[
        bool, typer.Option("--hook", help="Fail only over a limit; any other trouble is a warning.")
    ] = False,
) -> int:
    """Sum up the staged amendment. Exits with 1 over gittoads.maxDistance or gittoads.maxShare."""
    return staged.summarise(session, hook)
