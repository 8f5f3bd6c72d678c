"""One run of one command: its settings, its repository, its screen and its output."""

import os
import sys
from collections.abc import Collection, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cached_property
from itertools import chain
from typing import IO, TYPE_CHECKING, NamedTuple

from gittoads.cli.boundary import warn
from gittoads.cli.output import Progress, emit, paging, replacing
from gittoads.errors import GittoadsError
from gittoads.git.config import diff_colours, is_off, last, pager_command, read_config
from gittoads.git.repository import Repository, find_repository
from gittoads.options import Options
from gittoads.settings import Overrides, Settings, config_near

if TYPE_CHECKING:
    from gittoads.render.terminal import Screen

TERMINAL_FORMATS = ("inline", "side-by-side", "stat", "table", "text")
_NOT_WRITTEN = ("docx", "doc", "odt", "rtf", "pdf", "xlsx", "xls", "png", "svg")
_READ_ALL_TEXTS = ("diff", "show", "log", "blame", "summary")
DEFAULT_WIDTH = 80
MIN_WIDTH = 30
MAX_WIDTH = 100_000


class Flags(NamedTuple):
    """The shared options that no setting stands behind. Each is named like its flag."""

    output: str | None = None
    no_pager: bool = False
    section: str | None = None
    plot: str | None = None
    exit_code: bool = False
    no_cache: bool = False
    all: bool = False
    date: str | None = None
    since: str | None = None
    until: str | None = None
    author: Sequence[str] | None = None
    first_parent: bool = False
    no_merges: bool = False
    grep: Sequence[str] | None = None
    regexp_ignore_case: bool = False
    unified: int | None = None
    stat: bool = False
    name_only: bool = False
    name_status: bool = False
    null: bool = False
    quiet: bool = False
    reversed: bool = False
    no_index: bool = False
    merge_base: bool = False

    @property
    def names_only(self) -> bool:
        """No more is asked than which files differ."""
        return self.name_only or self.name_status or self.quiet


class Session:
    def __init__(
        self,
        command: str,
        overrides: Overrides | None = None,
        flags: Flags | None = None,
        paths: list[str] | None = None,
    ) -> None:
        self.command = command
        self.overrides, self.flags = overrides or Overrides(), flags or Flags()
        self.paths = paths  # what followed `--`, if it was there
        self.output = None if self.flags.output == "-" else self.flags.output
        self.progress = Progress()
        self.closing_note: str | None = None  # follows the result, so that no pager covers it

    @cached_property
    def repository(self) -> Repository:
        return find_repository()

    @cached_property
    def settings(self) -> Settings:
        if self.command == "driver":  # git has put us at the top of the working tree
            return Settings(self.overrides, read_config(""))
        return Settings(self.overrides, config_near(lambda: self.repository))

    @cached_property
    def options(self) -> Options:
        return self.settings.options

    def warn(self, message: str) -> None:
        self.progress.clear()
        warn(message)

    @property
    def extension(self) -> str:
        """That of the output file."""
        return (self.output or "").rpartition(".")[2].lower()

    @property
    def names_a_document(self) -> bool:
        """Whether the output file's extension would be a lie for any text format."""
        return self.extension in _NOT_WRITTEN

    def format(self, allowed: Sequence[str], configurable: bool = False) -> str:
        """The flag, else the output file's extension, else the setting, else the first allowed."""
        extension = self.extension
        if self.names_a_document and extension not in allowed:
            raise GittoadsError(
                f"{self.output}: gittoads writes {', '.join(allowed)}, not .{extension}"
            )
        if self.overrides.format is None:
            if extension in allowed:
                return extension
            if extension == "md" and "markdown" in allowed:
                return "markdown"
            if not configurable:
                return allowed[0]
        return self.settings.format(allowed)

    def _wants_colour(self) -> bool:
        config, when = self.settings.config, self.settings.color
        if os.environ.get("NO_COLOR") and self.overrides.color != "always":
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
        width = self.settings.width
        if width is None and columns.isdecimal():
            width = int(columns)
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
        if self.command in ("driver", "summary", "batch") or self.flags.no_pager:
            return None
        if self.output or not sys.stdout.isatty():
            return None
        return pager_command(self.settings.config, self.command)

    def refuse_tracked_text(self, path: str) -> None:
        """These commands read all the texts, so one that did not change is an input too."""
        if self.command not in _READ_ALL_TEXTS or not os.path.isfile(path):
            return
        from gittoads.git.tracked import TrackedTexts

        try:
            repository = self.repository
        except GittoadsError:  # --no-index
            return
        if TrackedTexts(repository).is_indexed_text(repository.relative(os.path.realpath(path))):
            raise GittoadsError(f"{path}: is one of the inputs, and will not be overwritten")

    def write(
        self,
        chunks: Iterable[str | bytes],
        view: str,
        inputs: Collection[str] = (),
        eager: bool = False,
    ) -> None:
        """Send a result where it belongs, but never over one of its inputs."""
        if view == "docx" and not self.output and sys.stdout.isatty():
            raise GittoadsError("a Word file cannot be shown in a terminal; give -o FILE.docx")
        # Data formats are UTF-8 whatever the terminal has.
        encoding = sys.stdout.encoding if view in TERMINAL_FORMATS and not self.output else "utf-8"
        target: AbstractContextManager[IO[bytes]] = nullcontext(sys.stdout.buffer)
        try:
            if self.output:
                self.refuse_tracked_text(self.output)
                target = replacing(self.output, inputs)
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
            if self.closing_note:
                warn(f"note: {self.closing_note}")
