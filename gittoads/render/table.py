"""Tables that grow with a law or a history, or whose rows are printed as they arrive.

rich needs all rows first, and is too slow for thousands; `rich_table` has the short tables.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gittoads.render.escape import safe_line
from gittoads.render.terminal import Line, Screen, clip, line_width, width_of

Cell = str | int | Line
MIN_TEXT_WIDTH = 10
NARROW = 90


class Column(NamedTuple):
    title: str
    width: int = 0  # 0 takes a share of the room that is left
    numeric: bool = False
    style: str = ""


def styled(column: Column, cell: Cell, style: str = "") -> Line:
    if isinstance(cell, int):
        return [(style or (column.style if cell else "faint"), f"{cell:,}")]
    return [(style or column.style, safe_line(cell))] if isinstance(cell, str) else cell


class Table:
    def __init__(
        self,
        screen: Screen,
        columns: Sequence[Column],
        indent: int = 0,
        longest: Sequence[int] = (),
    ) -> None:
        """`longest` has each column's widest text, where that is known beforehand."""
        self._screen, self._indent = screen, indent
        room = screen.width - indent - sum(column.width + 1 for column in columns) + 1
        widths = [column.width for column in columns]
        flexible = sorted(
            (longest[i] if longest else room, i) for i, width in enumerate(widths) if not width
        )
        for done, (wanted, index) in enumerate(flexible):
            widths[index] = min(wanted, max(room // (len(flexible) - done), MIN_TEXT_WIDTH))
            room -= widths[index]
        self._columns = [
            column._replace(width=width) for column, width in zip(columns, widths, strict=True)
        ]

    @property
    def first_width(self) -> int:
        return self._columns[0].width

    def header(self) -> str:
        return self.row([column.title for column in self._columns], "faint")

    def row(self, cells: Sequence[Cell], style: str = "") -> str:
        line: Line = [("", " " * self._indent)]
        for column, cell in zip(self._columns, cells, strict=True):
            if isinstance(cell, str) and not column.numeric:
                cell = clip(safe_line(cell), column.width)
            cell = styled(column, cell, style)
            padding = ("", " " * (column.width - line_width(cell)))
            line += [padding, *cell] if column.numeric else [*cell, padding]
            line.append(("", " "))
        return self._screen.paint(line).rstrip() + "\n"


def fitted(
    screen: Screen, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], indent: int = 0
) -> Iterator[str]:
    """A table whose rows are all known, with no column wider than it needs to be."""
    rows = list(rows)
    longest = [
        max([width_of(column.title), *(_width(row[index]) for row in rows)])
        for index, column in enumerate(columns)
    ]
    columns = [
        c._replace(width=longest[i] + (i > 0 and screen.width > NARROW)) if c.numeric else c
        for i, c in enumerate(columns)
    ]
    table = Table(screen, columns, indent, longest)
    yield table.header()
    for name, *figures in rows:
        if isinstance(name, str) and _width(name) > table.first_width:  # a name is never cut short
            yield screen.paragraph([("", safe_line(name))], indent)
            name = ""
        yield table.row([name, *figures])


def _width(cell: Cell) -> int:
    if isinstance(cell, list):
        return line_width(cell)
    return len(f"{cell:,}") if isinstance(cell, int) else width_of(safe_line(cell))
