"""The one place where errors become messages and exit codes."""

import errno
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


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument, as it does a bad file name."""
    return isinstance(error, BrokenPipeError) or (
        sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    )


def guarded(action: Callable[[], int], on_error: int = ERROR) -> int:
    try:
        return action()
    except KeyboardInterrupt:
        return INTERRUPTED
    except GittoadsError as error:
        message = str(error)
    except OSError as error:
        if _is_closed_pipe(error):
            # The pager has quit. Git takes any other ending for a crash, as would Python's exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return OK
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except MemoryError:
        message = "out of memory"
    except Exception as error:
        if os.environ.get("GITTOADS_DEBUG"):
            raise
        message = f"internal error: {error!r}; GITTOADS_DEBUG=1 shows where"
    warn(f"{'error' if on_error else 'warning'}: {message}")
    return on_error
