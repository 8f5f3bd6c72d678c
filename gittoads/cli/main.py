"""The entry point."""

import gc
import io
import os
import sys

from gittoads.cli.boundary import OK, guarded
from gittoads.runtime import tune_process


def _dispatch(arguments: list[str]) -> int:
    """Git runs the driver for every file and the hook for every commit: they skip typer."""
    if arguments[:2] == ["driver", "--"]:
        from gittoads.cli.driver import drive

        return guarded(lambda: drive(arguments[2:]), OK)
    if arguments[:2] == ["merge-driver", "--"]:
        from gittoads.cli.merging import drive_merge

        return drive_merge(arguments[2:])
    if arguments in (["summary"], ["summary", "--hook"]):
        from gittoads.cli.session import Session
        from gittoads.cli.staged import summarise

        return summarise(Session("summary"), hook=len(arguments) > 1)
    from gittoads.cli.app import run

    return run(arguments)


def main() -> None:
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # On Windows a pipe gets the ANSI code page, but git's pager and editors expect UTF-8.
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    status = guarded(lambda: _dispatch(sys.argv[1:]))
    if sys.argv[1:3] == ["driver", "--"]:
        os._exit(status)  # all is written; freeing it would add a twentieth to each file's time
    gc.freeze()  # spares a last collection on the way out
    sys.exit(status)
