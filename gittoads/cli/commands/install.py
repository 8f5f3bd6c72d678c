"""`install` and `uninstall`."""

from collections.abc import Iterable
from typing import Annotated

import typer

from gittoads.cli.boundary import OK
from gittoads.cli.session import Session
from gittoads.git import install as registration
from gittoads.render.escape import safe_line

Everywhere = Annotated[
    bool, typer.Option("--global", help="For all your repositories, not just this one.")
]


def _tell(changes: Iterable[str], otherwise: str) -> int:
    changed = False
    for change in changes:
        print(safe_line(change))
        changed = True
    if not changed:
        print(otherwise)
    return OK


def install(
    _session: Session,
    patterns: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PATTERN...]",
            help="The texts, as in .gitattributes. By default, the usual document files.",
        ),
    ] = None,
    everywhere: Everywhere = False,
    shared: Annotated[
        bool,
        typer.Option("--shared", help="Write the patterns to .gitattributes, to be committed."),
    ] = False,
    hook: Annotated[
        bool, typer.Option("--hook", help="Also sum up the amendment before each commit.")
    ] = False,
    merge: Annotated[
        bool, typer.Option("--merge", help="Also merge the texts by words, not by lines.")
    ] = False,
) -> int:
    """Make plain git diff show a redline."""
    return _tell(
        registration.install(patterns or [], everywhere, shared, hook, merge),
        "already installed; nothing changed",
    )


def uninstall(
    _session: Session,
    everywhere: Everywhere = False,
    shared: Annotated[
        bool,
        typer.Option(
            "--shared", help="Also remove patterns that came with the clone's .gitattributes."
        ),
    ] = False,
) -> int:
    """Remove the drivers and the hook, and restore what was there."""
    return _tell(registration.uninstall(everywhere, shared), "not installed; nothing changed")
