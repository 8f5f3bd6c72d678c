"""Collect what a reader finds: text paragraph by paragraph, the aside, and what it cannot read."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Literal, TypeVar

from gittoads.characters import tidy
from gittoads.formats.extract import Aside, AsideKind, Extract, Unread, digest_of, series
from gittoads.formats.raised import loses_shift, shifted
from gittoads.labels import MAX_HEADING_CHARS, Heading, split_heading

Look = Literal["", "struck", "hidden", "raised", "lowered"]

_Cell = TypeVar("_Cell")
_LAYOUT = re.compile(r"[ \t\r\n\f]+")
MAX_DEPTH = 200  # bounds the spaces that one paragraph can be given


class Outline:
    def __init__(self) -> None:
        self.paragraphs: list[str] = []
        self.places: list[int] = []
        self.headings: dict[int, Heading] = {}
        self.depth = 0  # of the paragraphs that start now; any measure that grows with nesting
        self.place = 1  # the last one given
        self._depths: list[int] = []
        self._aside: list[Aside] = []
        self._unread: list[Unread] = []
        self._series: dict[str, list[str]] = {}
        self._open: list[str] = []
        self._opened_at = 1, 0  # place and depth
        self._look: Look = ""
        self._looking: list[str] = []  # runs of that look, which count as one however divided
        self._held = False
        self._in_row = False

    def write(self, text: str | None, place: int | None = None, look: Look = "") -> None:
        """Add to the open paragraph. Struck and hidden text goes to the aside instead."""
        if not text:
            return
        if look != self._look:
            self._end_look()
            self._look = look
        self.place = place or self.place
        if look:
            self._looking.append(text)
        else:
            self._append(text)

    def _append(self, text: str) -> None:
        if not self._open:
            if text.isspace():
                return
            self._opened_at = self.place, self.depth
        self._open.append(text)
        self._held = self._held and text.isspace()

    def _end_look(self) -> None:
        if not self._looking:
            return
        look, text, self._looking = self._look, "".join(self._looking), []
        if look == "struck" or look == "hidden":
            self.aside(look, text)
            if text != text.strip():  # the spaces around a word are often struck with it
                self._append(" ")
        elif look:
            self._append(shifted(text, look))
            if loses_shift(text, look):
                self.aside(look, text)

    def hold(self) -> None:
        """Keep the paragraph open for what follows, so that a number stays with its text."""
        self.write(" ")
        self._held = bool(self._open)

    def close(self, force: bool = False) -> None:
        if self._in_row:
            self.write(" ")
            return
        self._end_look()
        if self._held and not force:
            return
        if text := _LAYOUT.sub(" ", "".join(self._open)).strip():
            self.paragraphs.append(text)
            self.places.append(self._opened_at[0])
            self._depths.append(self._opened_at[1])
        self._open, self._held = [], False

    @contextmanager
    def deeper(self, levels: int = 1) -> Iterator[None]:
        self.depth += levels
        try:
            yield
        finally:
            self.depth -= levels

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

    def heading(self, heading: Heading) -> None:
        """Start a section at the next paragraph."""
        self.close(force=True)
        label, title = (tidy(part)[:MAX_HEADING_CHARS] for part in heading[:2])
        if label := label.rstrip(".:—– "):
            self.headings[len(self.paragraphs)] = heading._replace(label=label, title=title)

    def was_heading(self, paragraph: int, level: int = 0) -> None:
        """Start a section at a paragraph that is closed, if anything was written to it."""
        if paragraph < len(self.paragraphs):
            heading = split_heading(tidy(self.paragraphs[paragraph])[:MAX_HEADING_CHARS])
            if heading.label:
                self.headings[paragraph] = heading._replace(level=level)

    def aside(self, kind: AsideKind, text: str | None, place: int | None = None) -> None:
        """By default it is at the place last written to; 0 is for no place."""
        if text := tidy(text or ""):
            self._aside.append(Aside(kind, text, self.place if place is None else place))

    def count(self, of: str, number: str) -> None:
        """Set aside a number that only counts pages, lines or notes, with others like it."""
        self._series.setdefault(of, []).extend(number.split())

    def unread(self, what: str, data: bytes, place: int | None = None) -> None:
        self._unread.append(Unread(what, digest_of(data), self.place if place is None else place))

    def include(self, other: Extract) -> None:
        """Add an embedded document, all of it at the present place."""
        headings = dict(other.headings)
        text = other.text if other.masked is None else other.masked
        for number, paragraph in enumerate(text.split("\n\n")):
            self.close(force=True)
            if number in headings:
                self.heading(headings[number])
            with self.deeper(len(paragraph) - len(paragraph.lstrip(" "))):
                self.write(paragraph)
        self.close(force=True)
        self._aside += [item._replace(place=self.place) for item in other.aside]
        self._unread += [item._replace(place=self.place) for item in other.unread]

    def set_aside(self, kind: AsideKind, other: "Outline", place: int | None = None) -> None:
        """Add a part that was read like text but is none, such as a header or a comment."""
        other.close(force=True)
        place = self.place if place is None else place
        for paragraph in other.paragraphs:
            self.aside(kind, paragraph, place)
        self._aside += [item._replace(place=place) for item in other._aside]
        self._unread += [item._replace(place=place) for item in other._unread]

    def extract(self, name: str, unit: str = "line") -> Extract:
        self.close(force=True)
        indented = zip(self._depths, self.paragraphs, strict=True)
        return Extract(
            "\n\n".join(" " * min(depth, MAX_DEPTH) + text for depth, text in indented),
            name,
            aside=self._aside
            + [item for of, numbers in self._series.items() for item in series(of, numbers)],
            unread=self._unread,
            headings=[item for item in self.headings.items() if item[0] < len(self.paragraphs)],
            unit=unit,
            places=self.places,
        )
