"""Collect a structured file's text paragraph by paragraph, with headings and source positions."""

import re
from collections.abc import Iterable, Iterator
from typing import TypeVar

from gittoads.characters import tidy
from gittoads.formats.extract import Extract
from gittoads.labels import MAX_HEADING_CHARS, Heading

_Cell = TypeVar("_Cell")
_LAYOUT = re.compile(r"[ \t\r\n\f]+")


class Outline:
    def __init__(self) -> None:
        self.paragraphs: list[str] = []
        self.places: list[int] = []
        self.headings: dict[int, Heading] = {}
        self._open: list[str] = []
        self._place = 1
        self._held = False
        self._in_row = False
        self.margins: dict[str, None] = {}

    def write(self, text: str | None, place: int | None = None) -> None:
        if not text or (not self._open and text.isspace()):
            return
        if not self._open and place:
            self._place = place
        self._open.append(text)
        self._held = self._held and text.isspace()

    def hold(self) -> None:
        """Keep the paragraph open for what follows, so that a number stays with its text."""
        self.write(" ")
        self._held = bool(self._open)

    def close(self, force: bool = False) -> None:
        if self._in_row or (self._held and not force):
            return
        if text := _LAYOUT.sub(" ", "".join(self._open)).strip():
            self.paragraphs.append(text)
            self.places.append(self._place)
        self._open, self._held = [], False

    def row(self, cells: Iterable[_Cell], place: int | None) -> Iterator[_Cell]:
        """Keep a table's row in one paragraph, with bars that show which column a value is in."""
        self.close(force=True)
        outer, self._in_row = self._in_row, True
        for cell in cells:
            self.write(" | ", place)
            yield cell
        self.write(" |")
        self._in_row = outer
        self.close(force=True)

    def margin(self, text: str) -> None:
        if text := tidy(text):
            self.margins[text] = None

    def heading(self, heading: Heading) -> None:
        """Start a section at the next paragraph."""
        self.close(force=True)
        label, title = (tidy(part)[:MAX_HEADING_CHARS] for part in heading)
        if label := label.rstrip(".:—– "):
            self.headings[len(self.paragraphs)] = Heading(label, title)

    def extract(self, name: str, unit: str = "line") -> Extract:
        self.close(force=True)
        return Extract(
            "\n\n".join(self.paragraphs),
            name,
            headings=[item for item in self.headings.items() if item[0] < len(self.paragraphs)],
            margins="\n".join(sorted(self.margins)),
            unit=unit,
            places=self.places,
        )
