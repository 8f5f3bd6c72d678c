"""Tables of bounded length, laid out by rich. The cells are those of `table`."""

import io
from collections.abc import Iterable, Sequence

from rich.console import Console, JustifyMethod
from rich.table import Table
from rich.text import Text

from gittoads.render.table import NARROW, Cell, Column, styled
from gittoads.render.terminal import Line, Screen, line_width, width_of

MAX_WHOLE_WORD = 24  # a longer one is likelier a name in a script without spaces


def rich_table(
    screen: Screen, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], indent: int = 0
) -> str:
    """Text that does not fit is wrapped within its column, never cut short."""

    def text(line: Line) -> Text:  # not a string, in which rich would look for markup
        return Text.from_ansi(screen.paint(line))

    gap = 1 + (screen.width > NARROW)
    table = Table(box=None, padding=(0, 0, 0, gap), pad_edge=False, header_style="")
    titles = [styled(column, column.title, "faint") for column in columns]
    lines = [[styled(*cell) for cell in zip(columns, row, strict=True)] for row in rows]
    narrowest = -gap  # a figure or a word is never divided, so the table may outgrow a small screen
    for column, title, *cells in zip(columns, titles, *lines, strict=True):
        justify: JustifyMethod = "right" if column.numeric else "left"
        table.add_column(text(title), justify=justify, overflow="fold", no_wrap=column.numeric)
        narrowest += gap + max(_least_width(column, cell) for cell in (title, *cells))
    for line in lines:
        table.add_row(*map(text, line))
    buffer = io.StringIO()
    Console(
        file=buffer,
        width=max(screen.width - indent, narrowest),
        height=1,  # without one, rich takes a dumb terminal for 80 columns wide
        color_system="truecolor" if screen.colour else None,
        no_color=False,
        force_jupyter=False,
        legacy_windows=False,
    ).print(table)
    return "".join(f"{' ' * indent}{line.rstrip()}\n" for line in buffer.getvalue().splitlines())


def _least_width(column: Column, cell: Line) -> int:
    if column.numeric:
        return line_width(cell)
    words = "".join(text for _, text in cell).split()
    return min(max(map(width_of, words), default=0), MAX_WHOLE_WORD)
