"""Where results go: standard output, git's pager or a file. And the progress bar beside them."""

import codecs
import os
import sys
import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO

from gittoads.errors import GittoadsError
from gittoads.git.config import git_shell

PROGRESS_SECONDS = 0.1
_PLAINER = {"·": "|", "→": "->", "←": "<-", "…": "...", "│": "|"}


def _plainer(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    char = error.object[error.start]
    return _PLAINER.get(char) or char.encode("ascii", "backslashreplace").decode(), error.start + 1


codecs.register_error("gittoads", _plainer)


def _refuse_input(path: str, inputs: Collection[str]) -> None:
    if os.path.isfile(path) and any(
        os.path.exists(i) and os.path.samefile(path, i) for i in inputs
    ):
        raise GittoadsError(f"{path}: is one of the inputs, and will not be overwritten")


@contextmanager
def replacing(path: str, inputs: Collection[str]) -> Iterator[IO[bytes]]:
    """Open a file to write. What it held survives until the new content is complete."""
    _refuse_input(path, inputs)
    if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
        with open(path, "wb") as stream:
            yield stream
        return
    target = os.path.realpath(path)
    partial = f"{target}.{os.getpid()}.part"
    try:
        with open(partial, "xb") as stream:
            yield stream
        _refuse_input(path, inputs)  # a history's inputs are known only at its end
        os.replace(partial, target)
    except OSError as error:
        if error.filename not in (partial, None) or isinstance(error, BrokenPipeError):
            raise
        raise GittoadsError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            os.remove(partial)


class Progress:
    """A bar on standard error, if that is a terminal that no pager has taken."""

    def __init__(self) -> None:
        self.enabled = sys.stderr.isatty() and not os.environ.get("GIT_PAGER_IN_USE")
        self._shown = False
        self._next = time.monotonic() + PROGRESS_SECONDS

    def show(self, done: int, total: int, noun: str) -> None:
        if not self.enabled or time.monotonic() < self._next:
            return
        from rich.console import Console
        from rich.progress_bar import ProgressBar

        self.clear()
        console = Console(stderr=True, highlight=False)
        console.print(f"{done:,} of {total:,} {noun} ", end="")
        console.print(ProgressBar(total, done, width=min(30, console.width // 3)))
        self._shown, self._next = True, time.monotonic() + PROGRESS_SECONDS

    def clear(self) -> None:
        if self._shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._shown = False


def emit(
    chunks: Iterable[str | bytes], encoding: str, stream: IO[bytes], progress: Progress, eager: bool
) -> None:
    """`eager` sends each chunk on at once, for results that come slowly."""
    to_terminal = stream.isatty()
    for chunk in chunks:
        if to_terminal:
            progress.clear()
        stream.write(chunk if isinstance(chunk, bytes) else chunk.encode(encoding, "gittoads"))
        if eager:
            stream.flush()
    stream.flush()


@contextmanager
def paging(command: str) -> Iterator[IO[bytes]]:
    import shutil
    import subprocess

    shell, path = git_shell()
    if not shell or (command == "less" and not shutil.which("less", path=path)):
        yield sys.stdout.buffer
        return
    environment = {
        "LESS": "FRX",
        "LV": "-c",
        **os.environ,
        "GIT_PAGER_IN_USE": "true",
        "PATH": path,
    }
    pager = subprocess.Popen([shell, "-c", command], stdin=subprocess.PIPE, env=environment)
    assert pager.stdin
    try:
        yield pager.stdin
    finally:
        with suppress(OSError):  # it has quit
            pager.stdin.close()
        while pager.returncode is None:
            with suppress(KeyboardInterrupt):  # Ctrl-C is the pager's while it has the screen
                pager.wait()
