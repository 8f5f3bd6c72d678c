"""A stretch of source whose markup is being blanked. Whatever no rule touches stays text."""

from bisect import bisect_left
from typing import NamedTuple

from gittoads.characters import FILLER, tidy
from gittoads.formats.extract import Aside, AsideKind, Unread, digest_of
from gittoads.formats.raised import Shift, loses_shift, shifted


class Masked(NamedTuple):
    """Places count lines from the start of the stretch."""

    text: str
    aside: list[Aside]
    unread: list[Unread]
    awaited: list[str]  # patterns for the ends of what is still open


class Masking:
    """Every change keeps the length and the line breaks."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.awaited: list[str] = []
        self._chars = list(source)
        self._aside: list[tuple[int, AsideKind, str]] = []
        self._images: list[tuple[int, str]] = []

    def text(self, start: int, end: int) -> str:
        return "".join(self._chars[start:end])

    def put(self, start: int, end: int, text: str = "", filler: str = FILLER) -> None:
        """The default filler leaves a word whole; a space divides it."""
        text = text.replace("\n", " ").ljust(end - start, filler)
        self._chars[start:end] = (
            "\n" if old == "\n" else new
            for old, new in zip(self.source[start:end], text, strict=False)
        )

    def blank(self, start: int, end: int, text: str = "") -> None:
        self.put(start, end, text, " ")

    def remove(self, kind: AsideKind, start: int, end: int) -> None:
        """Move what is left of a range to the aside."""
        text = self.text(start, end)
        self.aside(kind, start, text)
        around = self.source[max(start - 1, 0) : start] + self.source[end : end + 1]
        in_a_word = len(around) == 2 and around.isalnum() and len(text.split()) == 1
        self.put(start, end, filler=FILLER if in_a_word else " ")

    def shift(self, shift: Shift, start: int, end: int) -> None:
        text = self.text(start, end)
        if loses_shift(tidy(text), shift):
            self.aside(shift, start, text)
        self._chars[start:end] = shifted(text, shift)

    def aside(self, kind: AsideKind, at: int, text: str) -> None:
        if text := tidy(text):
            self._aside.append((at, kind, text))

    def link(self, at: int, target: str) -> None:
        if target.startswith("data:image/"):
            self._images.append((at, target))
        else:
            self.aside("link", at, target)

    def result(self) -> Masked:
        placed = self._aside or self._images
        breaks = [at for at, char in enumerate(self.source) if char == "\n"] if placed else []
        return Masked(
            "".join(self._chars),
            [Aside(kind, text, bisect_left(breaks, at)) for at, kind, text in sorted(self._aside)],
            [
                Unread("an image", digest_of(data.encode()), bisect_left(breaks, at))
                for at, data in self._images
            ],
            self.awaited,
        )
