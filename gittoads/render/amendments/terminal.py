"""Amendments on a screen: two columns, or one above the other where there is no room."""

from collections.abc import Iterator
from itertools import zip_longest

from gittoads.render.amendments.sheet import Cell, Cells, Entry, Sheet
from gittoads.render.escape import safe_line
from gittoads.render.terminal import Line, Screen, line_width, wrap

MIN_WIDTH_FOR_COLUMNS = 60
STEP = 2
_RULE = ("faint", " │ ")
# Without colour there are no bold italics either, so the redline's brackets stand in.
_BRACKETS = {"old": ("[-", "-]"), "new": ("{+", "+}")}
_BOLD_ITALICS = "\x1b[1;3m"


def render_amendments(screen: Screen, sheet: Sheet) -> Iterator[str]:
    if screen.colour:
        hues = {"old": screen.palette["minus"], "new": screen.palette["plus"]}
        marked = {side: _BOLD_ITALICS + hue for side, hue in hues.items()}
        screen = screen._replace(palette={**screen.palette, **marked})
    yield _said(screen, "file", sheet.title) + _said(screen, "", sheet.summary)
    for path, notes, entries in sheet.chapters:
        yield "\n" + _said(screen, "file", path) if path else ""
        yield from (_said(screen, "note", note, STEP) for note in notes)
        yield from ("".join(_entry(screen, entry)) for entry in entries)


def _said(screen: Screen, style: str, text: str, indent: int = 0) -> str:
    return screen.paragraph([(style, safe_line(text))], indent, indent + STEP)


def _entry(screen: Screen, entry: Entry) -> Iterator[str]:
    yield "\n" + _said(screen, "heading", entry.heading)
    if screen.width >= MIN_WIDTH_FOR_COLUMNS:
        yield from _side_by_side(screen, *([[("faint", name)]] for name in entry.columns))
    for row in entry.rows:
        yield _said(screen, "moved", row.heading, STEP) if row.heading else ""
        old, new = _columns(screen, row)
        if screen.width >= MIN_WIDTH_FOR_COLUMNS:
            yield from _side_by_side(screen, old, new)
            continue
        for name, lines in zip(entry.columns, (old, new), strict=True):
            yield _said(screen, "faint", name, STEP) if lines else ""
            yield from (screen.paragraph(line, 2 * STEP) for line in lines)
    yield from (_said(screen, "note", remark, STEP) for remark in entry.remarks)


def _columns(screen: Screen, row: Cells) -> tuple[list[Line], list[Line]]:
    deleted = [[("old", run.text) for run in line] for line in row.new]
    new = deleted if row.is_deletion else _styled(screen, row.new, "new")
    return _styled(screen, row.old, "old"), new


def _styled(screen: Screen, cell: Cell, side: str) -> list[Line]:
    opening, closing = ("", "") if screen.colour else _BRACKETS[side]
    return [
        [(side, opening + text + closing) if is_marked else ("", text) for text, is_marked in line]
        for line in cell
    ]


def _side_by_side(screen: Screen, old: list[Line], new: list[Line]) -> Iterator[str]:
    width = (screen.width - STEP - len(_RULE[1])) // 2
    columns = ([part for line in side for part in wrap(line, width)] for side in (old, new))
    for left, right in zip_longest(*columns):
        padding = ("", " " * (width - line_width(left or [])))
        line = [("", " " * STEP), *(left or []), padding, _RULE, *(right or [])]
        yield screen.paint(line).rstrip(" ") + "\n"
