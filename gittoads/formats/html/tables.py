"""Tell a table's rows of values from those that only lay out paragraphs or a whole page."""

from collections.abc import Iterator
from typing import Literal

from gittoads.characters import tidy
from gittoads.formats.css_tag import Tag
from gittoads.formats.html.elements import BLOCKS, CELLS, HEADINGS, ancestors, text_of
from gittoads.formats.html.flow import ENUMERATOR
from gittoads.formats.html.page import Page, is_hidden
from gittoads.labels import is_labelled

# More paragraphs or lines than this in a cell are read as text of their own. Fewer are run
# together, which keeps the columns but hides a heading among them.
_MAX_BLOCKS = 4
_START_CHARS = 60
_MAX_COLUMNS = 50  # in which spans count. It bounds the bars that a row can be given.


class Tables:
    def __init__(self, page: Page) -> None:
        self._blocks: dict[Tag, int] = {}  # in each element
        self._headed: set[Tag] = set()
        self._columns: dict[Tag, list[Tag | None]] = {}
        for tag in reversed(page.tags):
            own = tag.name in BLOCKS or tag.name == "br"
            weight = (
                _MAX_BLOCKS + 1
                if tag.name in HEADINGS or tag.name in ("table", "main", "pre")
                else own
            )
            if tag.parent and (weight := weight + self._blocks.get(tag, 0)):
                self._blocks[tag.parent] = self._blocks.get(tag.parent, 0) + weight
            if tag.name == "th" and (table := _table_of(tag)):
                self._headed.add(table)

    def columns_of(self, row: Tag) -> list[Tag | None]:
        """Its cells, with None for each column before them that a merged cell takes up."""
        if row not in self._columns:
            self._columns.update(_lay_out(row.siblings))
        return self._columns[row]

    def kind_of(self, row: Tag) -> Literal["values", "numbered", "layout"]:
        """A `numbered` row is a paragraph, with its number in a cell of its own."""
        cells = [cell for cell in row.elements if cell.name in CELLS]
        table = _table_of(row)
        blocks = max((self._blocks.get(cell, 0) for cell in cells), default=0)
        if not table or not (table in self._headed or table.get("border").strip("0")):
            filled = [text for cell in cells if (text := tidy(text_of(cell, _START_CHARS)))]
            if (
                len(filled) == 2
                and ENUMERATOR.fullmatch(filled[0])
                and any(map(str.isalpha, filled[1]))
            ):
                return "numbered"
            if blocks and len(cells) == len(filled) == 2 and is_labelled(filled[0]):
                return "values" if is_labelled(filled[1]) else "layout"
            if table and table.get("role") in ("presentation", "none"):
                return "layout"
        return "values" if len(cells) > 1 and blocks <= _MAX_BLOCKS else "layout"


def _lay_out(rows: list[Tag]) -> Iterator[tuple[Tag, list[Tag | None]]]:
    taken: dict[int, int] = {}  # for each column, the first row in which it is free
    for number, row in enumerate(rows):
        columns: list[Tag | None] = []
        for cell in row.elements:
            if cell.name in CELLS and not is_hidden(cell):
                while taken.get(len(columns), 0) > number:
                    columns.append(None)
                end = min(len(columns) + (_span(cell, "colspan") or 1), _MAX_COLUMNS)
                free = number + (_span(cell, "rowspan") or len(rows))
                taken |= dict.fromkeys(range(len(columns), end), free)
                columns.append(cell)
        yield row, columns


def _span(cell: Tag, name: str) -> int:
    value = cell.get(name).strip()[:9]
    return int(value) if value.isdecimal() else 1


def _table_of(tag: Tag) -> Tag | None:
    return next((outer for outer in ancestors(tag) if outer.name == "table"), None)
