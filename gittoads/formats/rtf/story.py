"""Gather paragraphs, cells and rows, which RTF marks only by their ends."""

from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_NESTING
from gittoads.formats.word_processing import Item, Paragraph, Row, Run


class _Table:
    def __init__(self) -> None:
        self.cells: list[list[Item]] = []  # of the open row
        self.items: list[Item] = []  # of the open cell


class Story:
    """The body, or a note, a header or a text box."""

    def __init__(self) -> None:
        self.open: list[Item] = []  # the content of the open paragraph
        self.number: Run | None = None  # its number, where the file spells it out
        self.merged: list[bool] = [False]  # whether each cell of the row is part of the one before
        self._tables = [_Table()]  # the first stands for the story itself

    def end_paragraph(self, paragraph: Paragraph, level: int) -> None:
        self._at(level).items.append(paragraph)
        self.open, self.number = [], None

    def end_cell(self, level: int) -> None:
        table = self._at(level)
        table.cells.append(table.items)
        table.items = []

    def end_row(self, level: int) -> None:
        table = self._at(level)
        table.cells = [
            cell
            for at, cell in enumerate(table.cells)
            if not (level == 1 and at < len(self.merged) and self.merged[at] and _is_empty(cell))
        ]
        self._leave_row()

    def finish(self) -> list[Item]:
        return self._at(0).items

    def _at(self, level: int) -> _Table:
        if level > MAX_NESTING:
            raise UnreadableError(f"tables are nested more than {MAX_NESTING} deep")
        while len(self._tables) > level + 1:  # a row that nothing ended
            self._leave_row()
        while len(self._tables) <= level:
            self._tables.append(_Table())
        return self._tables[level]

    def _leave_row(self) -> None:
        table = self._tables.pop()
        self._tables[-1].items += [Row(table.cells), *table.items] if table.cells else table.items


def _is_empty(cell: list[Item]) -> bool:
    return all(isinstance(item, Paragraph) and not item.content for item in cell)
