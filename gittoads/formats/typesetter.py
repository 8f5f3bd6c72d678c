"""What AsciiDoc and Typst print alike: nested looks, footnotes, list items and table rows."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from gittoads.characters import tidy
from gittoads.formats.allowance import Allowance
from gittoads.formats.extract import AsideKind, Extract
from gittoads.formats.outline import Look, Outline
from gittoads.formats.raised import shifted
from gittoads.labels import MAX_HEADING_CHARS, Heading

Part = Callable[[], object]  # writes itself when its turn comes
INCLUDES_NOTICE = "includes other files, which are not read with it"


class Cell(NamedTuple):
    write: Part
    place: int
    columns: int = 1
    rows: int = 1


class Typesetter:
    def __init__(self, allowance: Allowance) -> None:
        self.outline = Outline()
        self.allowance = allowance
        self.place = 1
        self.look: Look = ""
        self.last = ""  # the open paragraph's last character; none before its first word
        self.runs = 0  # grows whenever anything but space is written
        self.includes = False
        self._gap = False
        self.notes: list[tuple[Part, Look]] = []  # called, and not yet written
        self._in_row = False
        self._captured: list[str] | None = None

    def write(self, text: str) -> None:
        if not text:
            return
        self.allowance.spend(len(text), elements=0)
        if self._gap and self.last.isalnum() and text[0].isalnum():
            text = " " + text
        self._gap = False
        if self._captured is None or self.look == "struck" or self.look == "hidden":
            self.outline.write(text, self.place, self.look)
        else:
            self._captured.append(shifted(text, self.look) if self.look else text)
        blank = text.isspace()
        self.runs += not blank
        if self.last or not blank:
            self.last = text[-1]

    def gap(self) -> None:
        """Keep two words apart, without putting a space before punctuation."""
        self._gap = True

    def aside(self, kind: AsideKind, text: str, place: int | None = None) -> None:
        self.allowance.spend(len(text))
        self.outline.aside(kind, text, place or self.place)

    @contextmanager
    def looking(self, look: Look) -> Iterator[None]:
        """What is struck or hidden stays so, whatever is inside it."""
        outer = self.look
        if look and outer not in ("struck", "hidden"):
            self.look = look
        yield
        self.look = outer

    def captured(self, part: Part) -> str:
        """The wording of a part on one line, instead of writing it."""
        before = self._captured, self.last, self.look, self._gap
        pieces: list[str] = []
        self._captured, self.last, self.look = pieces, "", ""
        part()
        self._captured, self.last, self.look, self._gap = before
        return "".join(pieces)

    def footnote(self, note: Part) -> None:
        self.gap()
        self.notes.append((note, self.look if self.look in ("struck", "hidden") else ""))

    def close(self, force: bool = False) -> None:
        """End the paragraph, and write the footnotes that it calls."""
        if self._captured is not None:
            self._captured.append(" ")
            return
        self.outline.close(force)
        self.last = ""
        if self.notes and not self._in_row:
            notes, self.notes, outer = self.notes, [], self.look
            for note, look in notes:
                self.look = look
                with self.allowance:
                    note()
                    self.close(force=True)
            self.look = outer

    def heading(self, title: Part, number: str = "", level: int = 0) -> None:
        self.close(force=True)
        paragraphs, index = self.outline.paragraphs, len(self.outline.paragraphs)
        self.write(f"{number} ")
        title()
        self.close(force=True)
        self.outline.was_heading(index, level)
        # A printed number is the label, whatever its form.
        if index in self.outline.headings and (label := tidy(number).rstrip(".: ")):
            rest = tidy(paragraphs[index]).removeprefix(tidy(number)).strip()
            self.outline.headings[index] = Heading(
                label[:MAX_HEADING_CHARS], rest[:MAX_HEADING_CHARS], level
            )

    @contextmanager
    def item(self, marker: str) -> Iterator[None]:
        self.close()
        with self.outline.deeper():
            if marker:
                self.write(marker + " ")
                self.outline.hold()
                self.last = ""
            yield
            self.close(force=True)

    def table(self, cells: Iterable[Cell], columns: int) -> None:
        self.close(force=True)
        for row in self._rows(cells, max(columns, 1)):
            outer, self._in_row = self._in_row, True
            self.allowance.spend(elements=len(row))
            self.place = max(self.place, next((cell.place for cell in row if cell), 0))
            for cell in self.outline.row(row, self.place):
                self.last = ""
                if cell:
                    cell.write()
            self._in_row = outer
            self.close(force=True)

    def _rows(self, cells: Iterable[Cell], columns: int) -> Iterator[list[Cell | None]]:
        """A position that another cell spans is empty, so that each value keeps its column."""
        row: list[Cell | None] = []
        number = 0
        free_from: dict[int, int] = {}  # by column, the first row that no cell above reaches
        for cell in cells:
            while len(row) >= columns or free_from.get(len(row), 0) > number:
                self.allowance.spend()
                if len(row) >= columns:
                    yield row
                    row, number = [], number + 1
                else:
                    row.append(None)
            width = max(1, min(cell.columns, columns - len(row)))
            self.allowance.spend(elements=width)
            free_from.update(dict.fromkeys(range(len(row), len(row) + width), number + cell.rows))
            row += [cell, *[None] * (width - 1)]
        if row:
            yield row

    def extract(self, name: str) -> Extract:
        self.close(force=True)
        extract = self.outline.extract(name)
        return extract._replace(
            aside=sorted(extract.aside, key=lambda item: item.place),
            notices=(INCLUDES_NOTICE,) if self.includes else (),
        )
