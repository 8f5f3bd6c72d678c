"""`driver`."""

from typing import Annotated

import typer

from gittoads.cli.driver import drive
from gittoads.cli.session import Session


def driver(
    _session: Session,
    arguments: Annotated[
        list[str], typer.Argument(metavar="-- ARGS", help="What git passes to an external diff.")
    ],
) -> int:
    """What git diff calls once gittoads is installed."""
    return drive(arguments)
