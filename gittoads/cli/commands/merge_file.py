"""`merge-file`."""

import sys
from typing import Annotated

import typer

from gittoads.analysis.merging.markers import Markers
from gittoads.cli.boundary import DIFFERS, OK
from gittoads.cli.merging import conflict_style, merged, overwrite, report
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError

MAX_MARKER_SIZE = 1000


def merge_file(
    session: Session,
    ours: Annotated[str, typer.Argument(metavar="OURS", help="Our version. It gets the result.")],
    base: Annotated[str, typer.Argument(metavar="BASE", help="What both sides started from.")],
    theirs: Annotated[str, typer.Argument(metavar="THEIRS", help="Their version.")],
    to_stdout: Annotated[
        bool, typer.Option("--stdout", "-p", help="Print the result, and leave OURS as it is.")
    ] = False,
    labels: Annotated[
        list[str] | None,
        typer.Option("-L", metavar="LABEL", help="What markers call OURS, then BASE, then THEIRS."),
    ] = None,
    diff3: Annotated[
        bool | None,
        typer.Option(
            "--diff3/--no-diff3",
            "--zdiff3",
            help="Show the base in conflicts. By default, as merge.conflictStyle says.",
        ),
    ] = None,
    marker_size: Annotated[
        int, typer.Option(metavar="N", min=1, max=MAX_MARKER_SIZE, help="The length of a marker.")
    ] = 7,
    quiet: Annotated[
        bool, typer.Option("--quiet", "-q", help="Do not list conflicts and stale references.")
    ] = False,
) -> int:
    """Merge two amended versions of a text by words. Exits 1 if there are conflicts."""

    files, given = [ours, base, theirs], labels or []
    if len(given) > len(files):
        raise GittoadsError("too many labels: -L names ours, the base and theirs")
    first, second, third = [*given, *files[len(given) :]]
    style = conflict_style(session) if diff3 is None else "diff3" if diff3 else "merge"
    result = merged(session, files, ours, Markers((first, second, third), marker_size, style))
    if to_stdout:
        sys.stdout.buffer.write(result.data)
        sys.stdout.buffer.flush()
    else:
        overwrite(ours, result.data)
    if not quiet:
        report(ours, result)
    return OK if result.is_clean else DIFFERS
