"""Settings: a flag, then git config `gittoads.*`, then the `.gittoads` file, then the default."""

from collections.abc import Mapping, Sequence
from typing import cast

from gittoads.errors import GittoadsError
from gittoads.git.config import Config, last
from gittoads.options import CONTEXT_WORDS, Algorithm, Options, Reader

MAX_NUMBER = 10**9
MAX_TERM_CHARS = 100


class Settings:
    def __init__(self, flags: Mapping[str, object], config: Config) -> None:
        self.flags, self.config = flags, config

    def text(self, name: str) -> str | None:
        """`section_pattern` is `--section-pattern` and `gittoads.sectionPattern`."""
        if self.flags.get(name) is not None:
            return str(self.flags[name])
        return last(self.config, f"gittoads.{name.replace('_', '')}")

    def _bad(self, name: str, expected: str) -> GittoadsError:
        first, *rest = name.split("_")
        source = (
            f"--{name.replace('_', '-')}"
            if self.flags.get(name) is not None
            else f"the setting gittoads.{first}{''.join(map(str.title, rest))}"
        )
        return GittoadsError(f"{source} is '{self.text(name)}'; use {expected}")

    def optional_number(self, name: str) -> int | None:
        text = self.text(name)
        if text is None:
            return None
        if not (text.isascii() and text.strip().isdigit() and len(text) < 20):
            raise self._bad(name, "a whole number, 0 or more")
        return min(int(text), MAX_NUMBER)

    def number(self, name: str, default: int) -> int:
        value = self.optional_number(name)
        return default if value is None else value

    def share(self, name: str) -> float | None:
        """`0.1`, `10%` and `10` are the same."""
        text = self.text(name)
        if text is None:
            return None
        try:
            value = float(text.removesuffix("%").replace(",", "."))
        except ValueError:
            value = -1
        if not 0 <= value <= 100:
            raise self._bad(name, "a share such as 0.1 or 10%")
        return value / 100 if text.endswith("%") or value > 1 else value

    def choice(self, name: str, allowed: Sequence[str]) -> str:
        """The first of `allowed` is the default."""
        text = (self.text(name) or allowed[0]).lower()
        if text not in allowed:
            raise self._bad(name, f"one of {', '.join(allowed)}")
        return text

    @property
    def context(self) -> int:
        return self.number("context", CONTEXT_WORDS)

    @property
    def terms(self) -> tuple[str, ...]:
        """The user's own terms to flag."""
        given = cast("list[str] | None", self.flags.get("flag_term")) or []
        listed = (
            term.strip()
            for value in (*given, *self.config.get("gittoads.flagterm", ()))
            for term in value.split(",")
        )
        return tuple(term[:MAX_TERM_CHARS] for term in listed if term)

    def options(self) -> Options:
        default = Options()
        return Options(
            cast(Algorithm, self.text("algorithm") or default.algorithm),
            self.number("cutoff", default.cutoff),
            self.number("threshold", default.threshold),
            cast(Reader, self.text("reader") or default.reader),
            self.text("encoding") or None,
            self.text("section_pattern") or None,
        ).checked()
