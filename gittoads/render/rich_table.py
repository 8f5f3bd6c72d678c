"""Tables of bounded length, laid out by rich. The cells are those of `table`."""

import io
from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

from gittoads.render.table import NARROW, Cell, Column, styled
from gittoads.render.terminal import Line, Screen


def rich_table(
    screen: Screen, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], indent: int = 0
) -> str:
    """Text that does not fit is wrapped within its column, never cut short."""

    def text(line: Line) -> Text:  # not a string, in which rich would look for markup
        return Text.from_ansi(screen.paint(line))

    table = Table(box=None, padding=(0, 0, 0, 1 + (screen.width > NARROW)), pad_edge=False)
    table.header_style = ""
    for column in columns:
        table.add_column(
            text(styled(column, column.title, "faint")),
            justify="right" if column.numeric else "left",
            overflow="fold",
            min_width=column.width or None,
            no_wrap=bool(column.width),
        )
    for row in rows:
        table.add_row(*(text(styled(*cell)) for cell in zip(columns, row, strict=True)))
    buffer = io.StringIO()
    Console(
        file=buffer,
        width=screen.width - indent,
        height=1,  # without one, rich takes a dumb terminal for 80 columns wide
        color_system="truecolor" if screen.colour else None,
        no_color=False,
        force_jupyter=False,
        legacy_windows=False,
    ).print(table)
    return "".join(f"{' ' * indent}{line.rstrip()}\n" for line in buffer.getvalue().splitlines())
