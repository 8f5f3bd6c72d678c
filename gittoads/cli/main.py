"""The entry point, and the one place where errors become messages and exit codes."""

import gc
import io
import os
import sys
from collections.abc import Callable

from gittoads.errors import GittoadsError

OK = 0
DIFFERS = OVER_LIMIT = 1
ERROR = 2
INTERRUPTED = 130


def warn(message: str) -> None:
    from gittoads.render.escape import safe_line

    print(f"gittoads: {safe_line(message)}", file=sys.stderr)


def guarded(action: Callable[[], int], on_error: int = ERROR) -> int:
    try:
        return action()
    except BrokenPipeError:
        # The pager has quit. Git takes any other ending for a crash, and so would Python's exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return OK
    except KeyboardInterrupt:
        return INTERRUPTED
    except GittoadsError as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except MemoryError:
        message = "out of memory"
    except Exception as error:
        if os.environ.get("GITTOADS_DEBUG"):
            raise
        message = f"internal error: {error!r}; GITTOADS_DEBUG=1 shows where"
    warn(f"{'error' if on_error else 'warning'}: {message}")
    return on_error


def _dispatch(arguments: list[str]) -> int:
    """Git runs the driver for every file and the hook for every commit: they skip typer."""
    if arguments[:2] == ["driver", "--"]:
        from gittoads.cli.driver import drive

        return guarded(lambda: drive(arguments[2:]), OK)
    if arguments in (["summary"], ["summary", "--hook"]):
        from gittoads.cli.session import Session
        from gittoads.cli.staged import summarise

        return summarise(Session("summary", {}), hook=len(arguments) > 1)
    from gittoads.cli.app import run

    return run(arguments)


def main() -> None:
    # Nothing here uses its threads, which are slow to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000, 20, 20)  # millions of small objects, hardly a cycle among them
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    status = guarded(lambda: _dispatch(sys.argv[1:]))
    if sys.argv[1:3] == ["driver", "--"]:
        os._exit(status)  # all is written; freeing it would add a twentieth to each file's time
    gc.freeze()  # spares a last collection on the way out
    sys.exit(status)
