"""One run of one command: its settings, its repository, its screen and its output."""

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cached_property
from itertools import chain
from typing import IO, TYPE_CHECKING, cast

from gittoads.cli.output import Progress, emit, paging, replacing
from gittoads.cli.settings import Settings
from gittoads.errors import GittoadsError
from gittoads.git.config import diff_colours, is_off, last, pager_command, read_config
from gittoads.git.repository import Repository, find_repository
from gittoads.options import Options

if TYPE_CHECKING:
    from gittoads.render.terminal import Screen

TERMINAL_FORMATS = ("inline", "side-by-side", "stat", "table")
_NOT_WRITTEN = ("docx", "doc", "odt", "rtf", "pdf", "xlsx", "xls", "png", "svg")
DEFAULT_WIDTH = 80
MIN_WIDTH = 30
MAX_WIDTH = 100_000


class Session:
    def __init__(
        self, command: str, flags: Mapping[str, object], paths: list[str] | None = None
    ) -> None:
        self.command, self.flags = command, flags
        self.paths = paths  # what followed `--`, if it was there
        self.inputs: list[str] = []  # files that no output may replace
        self.progress = Progress()
        self.output = cast(
            "str | None", flags.get("output") if flags.get("output") != "-" else None
        )

    @cached_property
    def repository(self) -> Repository:
        return find_repository()

    @cached_property
    def settings(self) -> Settings:
        if self.command == "driver":  # git has put us at the top of the working tree
            return Settings(self.flags, read_config(""))
        try:
            repository = self.repository
        except GittoadsError:
            return Settings(self.flags, read_config(None))
        return Settings(self.flags, read_config(repository.top, not repository.has_worktree))

    @cached_property
    def options(self) -> Options:
        return self.settings.options()

    @cached_property
    def jobs(self) -> int:
        cores = (
            len(os.sched_getaffinity(0))
            if hasattr(os, "sched_getaffinity")
            else os.cpu_count() or 1
        )
        jobs = self.settings.number("jobs", cores) or cores
        return jobs if self.flags.get("jobs") else min(jobs, cores)

    def format(self, allowed: Sequence[str], configurable: bool = False) -> str:
        """The flag, else the output file's extension, else the setting, else the first allowed."""
        extension = (self.output or "").rpartition(".")[2].lower()
        if extension in _NOT_WRITTEN:
            raise GittoadsError(
                f"{self.output}: gittoads writes {', '.join(allowed)}, not .{extension}"
            )
        if self.flags.get("format") is None:
            if extension in allowed:
                return extension
            if not configurable:
                return allowed[0]
        return self.settings.choice("format", allowed)

    def _wants_colour(self) -> bool:
        config = self.settings.config
        when = self.settings.text("color")
        if when is not None and not is_off(when) and when != "true":
            when = self.settings.choice("color", ("auto", "always", "never"))
        if os.environ.get("NO_COLOR") and self.flags.get("color") != "always":
            return False
        when = last(config, "color.diff", "color.ui") if when is None else when
        if when == "always" or is_off(when):
            return when == "always"
        if self.output or os.environ.get("TERM") == "dumb":
            return False
        if self._pager or os.environ.get("GIT_PAGER_IN_USE"):
            return not is_off(last(config, "color.pager", "pager.color"))
        return sys.stdout.isatty()

    def _width(self) -> int:
        columns = os.environ.get("COLUMNS", "")
        width = self.settings.number("width", int(columns) if columns.isdecimal() else 0)
        if not width and not self.output:
            with suppress(OSError, ValueError):
                width = os.get_terminal_size(sys.stdout.fileno()).columns
        return min(max(width or DEFAULT_WIDTH, MIN_WIDTH), MAX_WIDTH)

    @cached_property
    def screen(self) -> "Screen":
        from gittoads.render.terminal import Screen, palette_with

        palette = palette_with(diff_colours(self.settings.config)) if self._wants_colour() else {}
        return Screen(self._width(), palette)

    @cached_property
    def _pager(self) -> str | None:
        if self.command in ("driver", "summary", "batch") or self.flags.get("no_pager"):
            return None
        if self.output or not sys.stdout.isatty():
            return None
        return pager_command(self.settings.config, self.command)

    def write(self, chunks: Iterable[str | bytes], view: str, eager: bool = False) -> None:
        """Send a result where it belongs. Data formats are UTF-8 whatever the terminal has."""
        encoding = sys.stdout.encoding if view in TERMINAL_FORMATS and not self.output else "utf-8"
        target: AbstractContextManager[IO[bytes]] = nullcontext(sys.stdout.buffer)
        try:
            if self.output:
                target = replacing(self.output, self.inputs)
            elif self._pager:
                chunks = iter(chunks)
                first = next(chunks, None)  # the bar may run until there is something to page
                if first is None:
                    return
                chunks, target = chain([first], chunks), paging(self._pager)
                self.progress.clear()
                self.progress.enabled = False
            with target as stream:
                emit(chunks, encoding, stream, self.progress, eager)
        finally:
            self.progress.clear()
