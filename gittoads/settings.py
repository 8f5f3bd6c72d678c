"""Settings: the caller's word, then git config `gittoads.*`, then `.gittoads`, then the default."""

import os
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, cast, get_args

from gittoads.errors import GittoadsError
from gittoads.git.config import Config, is_off, last, read_config
from gittoads.git.repository import Repository
from gittoads.options import CONTEXT_WORDS, Algorithm, Context, ContextUnit, Options, Reader

MAX_NUMBER = 10**9
MAX_TERM_CHARS = 100
PLOT_TYPES = ("bar", "line", "block")


class Overrides(NamedTuple):
    """The settings that a flag or an argument gave. Each is named like its flag."""

    algorithm: str | None = None
    cutoff: int | None = None
    threshold: int | None = None
    reader: str | None = None
    encoding: str | None = None
    section_pattern: str | None = None
    format: str | None = None
    color: str | None = None
    width: int | None = None
    context: int | str | None = None
    flag_term: Sequence[str] | None = None
    plot_type: str | None = None
    date_trailer: str | None = None
    jobs: int | None = None


class _Value(NamedTuple):
    """A setting as it was written, and what to call it in an error."""

    text: str | None
    source: str

    def bad(self, expected: str) -> GittoadsError:
        return GittoadsError(f"{self.source} is '{self.text}'; use {expected}")

    def optional_number(self, expected: str = "a whole number, 0 or more") -> int | None:
        if self.text is None:
            return None
        if not (self.text.isascii() and self.text.strip().isdigit() and len(self.text) < 20):
            raise self.bad(expected)
        return min(int(self.text), MAX_NUMBER)

    def number(self, default: int) -> int:
        value = self.optional_number()
        return default if value is None else value

    def share(self) -> float | None:
        """`0.1`, `10%` and `10` are the same."""
        if self.text is None:
            return None
        try:
            value = float(self.text.removesuffix("%").replace(",", "."))
        except ValueError:
            value = -1
        if not 0 <= value <= 100:
            raise self.bad("a share such as 0.1 or 10%")
        return value / 100 if self.text.endswith("%") or value > 1 else value

    def switch(self) -> bool:
        if self.text is None or is_off(self.text):
            return False
        if self.text.lower() not in ("true", "yes", "on", "1"):
            raise self.bad("true or false")
        return True

    def choice(self, allowed: Sequence[str]) -> str:
        """The first of `allowed` is the default."""
        text = (self.text or allowed[0]).lower()
        if text not in allowed:
            raise self.bad(f"one of {', '.join(allowed)}")
        return text


class Settings:
    """Each is checked when it is read, so a mistyped one stops only the work that needs it."""

    def __init__(self, overrides: Overrides, config: Config, flags: bool = True) -> None:
        """`flags` is False where the overrides are a function's arguments."""
        self._overrides, self.config, self._flags = overrides, config, flags

    def _value(self, key: str, given: object = None) -> _Value:
        if given is None:
            return _Value(last(self.config, f"gittoads.{key}"), f"the setting gittoads.{key}")
        name = re.sub("(?=[A-Z])", "-" if self._flags else "_", key).lower()
        return _Value(str(given), "--" * self._flags + name)

    @property
    def options(self) -> Options:
        given, default = self._overrides, Options()
        return Options(
            cast(Algorithm, self._value("algorithm", given.algorithm).text or default.algorithm),
            self._value("cutoff", given.cutoff).number(default.cutoff),
            self._value("threshold", given.threshold).number(default.threshold),
            cast(Reader, self._value("reader", given.reader).text or default.reader),
            self._value("encoding", given.encoding).text or None,
            self._value("sectionPattern", given.section_pattern).text or None,
        ).checked()

    @property
    def context(self) -> Context:
        return self.context_or(CONTEXT_WORDS)

    def context_or(self, default: Context) -> Context:
        """For a view with a default of its own."""
        value, units = self._value("context", self._overrides.context), get_args(ContextUnit)
        if (unit := (value.text or "").strip().lower()) in units:
            return cast(ContextUnit, unit)
        words = value.optional_number(f"a whole number, 0 or more, or one of {', '.join(units)}")
        return default if words is None else words

    @property
    def terms(self) -> tuple[str, ...]:
        """The user's own terms to flag."""
        values = *(self._overrides.flag_term or ()), *self.config.get("gittoads.flagterm", ())
        listed = (term.strip() for value in values for term in value.split(","))
        return tuple(term[:MAX_TERM_CHARS] for term in listed if term)

    @property
    def date_trailer(self) -> str | None:
        return self._value("dateTrailer", self._overrides.date_trailer).text

    @property
    def jobs(self) -> int:
        """A setting may have come with a clone, so only the caller can ask for more than cores."""
        cores = (
            len(os.sched_getaffinity(0))
            if hasattr(os, "sched_getaffinity")
            else os.cpu_count() or 1
        )
        jobs = self._value("jobs", self._overrides.jobs).number(cores) or cores
        return jobs if self._overrides.jobs else min(jobs, cores)

    @property
    def color(self) -> str | None:
        """None leaves it to git's own settings."""
        value = self._value("color", self._overrides.color)
        if value.text is None:
            return None
        if is_off(value.text):
            return "never"
        return "auto" if value.text == "true" else value.choice(("auto", "always", "never"))

    @property
    def width(self) -> int | None:
        return self._value("width", self._overrides.width).optional_number()

    @property
    def plot_type(self) -> str:
        return self._value("plotType", self._overrides.plot_type).choice(PLOT_TYPES)

    @property
    def max_distance(self) -> int | None:
        return self._value("maxDistance").optional_number()

    @property
    def max_share(self) -> float | None:
        return self._value("maxShare").share()

    @property
    def block_stale_references(self) -> bool:
        return self._value("blockStaleReferences").switch()

    def format(self, allowed: Sequence[str]) -> str:
        return self._value("format", self._overrides.format).choice(allowed)


def config_of(repository: Repository) -> Config:
    return read_config(repository.top, not repository.has_worktree, repository.folder)


def config_near(find: Callable[[], Repository]) -> Config:
    """For a command that needs no repository, but follows the settings of one that it is in."""
    try:
        repository = find()
    except GittoadsError:
        return read_config(None)
    return config_of(repository)
