"""Paragraphs that end only when the next begins, so that marks and notes can still join them."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeVar

from gittoads.formats.outline import Look, Outline
from gittoads.labels import Heading

_Cell = TypeVar("_Cell")


class Flow:
    def __init__(self) -> None:
        self.outline = Outline()
        self._ended = True
        self._rows = 0
        self._look: Look = ""
        self._opening = ""
        self._in_number = 0
        # Numbers wait for their words, so that `5. (1) A ship` is as deep as `(2) A boat`.
        self._numbers: list[tuple[str, int | None, Look]] = []
        self._notes: list[Outline] = []
        self._notes_of_numbers: list[Outline] = []

    def write(self, text: str | None, place: int | None = None, look: Look = "") -> None:
        if not text:
            return
        if text.isspace():
            if self._numbers:
                self._numbers.append((text, None, look))
            elif not self._ended:
                self.outline.write(text, None, look)
            return
        if self._opening:
            text, self._opening = self._opening + text.lstrip(), ""
        if self._in_number:
            self._numbers.append((text, place, look))
        else:
            self._begin()
            self.outline.write(text, place, look)
            self._look = look

    def write_typed(self, text: str | None, place: int | None, look: Look) -> None:
        """Text set as on a typewriter, in which a blank line or an indent starts a paragraph."""
        for at, part in enumerate(re.split(r"(?=\n\s)", text or "")):
            if at:
                self.end()
            self.write(part, place, look)

    def open_with(self, mark: str) -> None:
        """Put a mark before the next words, in whichever paragraph they are."""
        self._opening += mark

    def close_with(self, mark: str, look: Look) -> None:
        """Put a mark after the last words, even if their paragraph has ended."""
        if self._opening:  # there were none
            marks, self._opening = self._opening + mark, ""
            self.write(marks, None, look)
        elif self._numbers:
            while self._numbers[-1][0].isspace():
                self._numbers.pop()
            self._numbers.append((mark if self._in_number else f"{mark} ", None, look))
        else:
            self.outline.write(mark, None, look)

    def begin_number(self) -> None:
        self._in_number += 1

    def end_number(self) -> None:
        self._in_number -= 1
        self._space()

    def resume(self) -> None:
        """Undo the end of the last paragraph."""
        self._ended = False

    def end(self, force: bool = False) -> None:
        """A paragraph that has only its number so far ends only by `force`."""
        if force and self._numbers and not self._in_number:
            self._begin()
        if self._rows or self._numbers:
            self._space()
        elif not self._ended:
            if self._look:  # so its line in the aside does not wait on the file's white space
                self.outline.write(" ")
            self._ended = True

    def note(self, note: "Flow") -> None:
        """Add a footnote after the present paragraph."""
        (self._notes_of_numbers if self._numbers else self._notes).append(note.finished())

    def heading(self, heading: Heading) -> None:
        self._flush()
        self.outline.heading(heading)

    def row(self, cells: Sequence[_Cell], place: int | None) -> Iterator[_Cell]:
        self._flush()
        self._rows += 1
        self._ended = False
        for cell in self.outline.row(cells, place):
            yield cell
            self._begin()
        self._rows -= 1
        self.end()

    def finished(self) -> Outline:
        self._flush()
        return self.outline

    def _space(self) -> None:
        self.write(" ", None, self._numbers[-1][2] if self._numbers else self._look)

    def _begin(self) -> None:
        if self._ended:
            self._close()
            self._ended = False
        if self._numbers:
            for text, place, look in self._numbers:
                self.outline.write(text, place, look)
            self._look = self._numbers[-1][2]
            self._notes += self._notes_of_numbers
            self._numbers, self._notes_of_numbers = [], []

    def _flush(self) -> None:
        if self._numbers:
            self._begin()
        self.end()
        self._close()

    def _close(self) -> None:
        outline = self.outline
        outline.close(force=True)
        if self._notes and not self._rows:
            # A note is no level of the provision, so it is not made deeper by what follows it.
            depth, outline.depth = outline.depth, 0
            for note in self._notes:
                outline.place = note.places[0] if note.places else outline.place
                outline.include(note.extract(""))
            outline.depth, self._notes = depth, []
