"""Divide an AsciiDoc table into its cells."""

import re
from typing import NamedTuple

from gittoads.formats.allowance import Allowance
from gittoads.formats.asciidoc.attributes import Properties, integer
from gittoads.formats.asciidoc.lines import Line

_SPECIFIER = re.compile(
    r"(?:(?=[\d.])(\d{0,4})(?:\.(\d{1,4}))?([*+]))?[<^>]?(?:\.[<^>])?([adehlmsv])?"
)
_COLUMN = re.compile(r"(?:(\d{1,4})\*)?.*?([a-z])?", re.DOTALL)
_SEPARATORS = {"psv": "|", "csv": ",", "dsv": ":", "tsv": "\t"}
_FORMATS = {",": "csv", ":": "dsv"}


class SourceCell(NamedTuple):
    lines: list[Line]
    style: str = ""
    columns: int = 1
    rows: int = 1


def divided(
    delimiter: str, lines: list[Line], properties: Properties, allowance: Allowance
) -> tuple[list[SourceCell], int]:
    """The cells, and the number of columns."""
    kind = properties.named.get("format") or _FORMATS.get(delimiter[0], "psv")
    usual = "!" if delimiter[0] == "!" else _SEPARATORS.get(kind, "|")
    separator = properties.named.get("separator", "").replace("\\t", "\t") or usual
    if kind in ("csv", "tsv", "dsv"):
        cells, columns = _separated(lines, separator, quoting=kind != "dsv")
    else:
        cells, columns = _prefixed(lines, separator, allowance)
    styles = _column_styles(properties.named.get("cols", ""), allowance)
    if styles:
        columns, column = len(styles), 0
        for index, cell in enumerate(cells):
            cells[index] = cell._replace(style=cell.style or styles[column % columns])
            column += cell.columns
    return cells, columns


def _column_styles(specifiers: str, allowance: Allowance) -> list[str]:
    styles: list[str] = []
    if specifiers.isdecimal():
        specifiers += "*"
    for specifier in re.split("[,;]", specifiers) if specifiers else ():
        if match := _COLUMN.fullmatch(specifier.strip()):
            allowance.spend(elements=integer(match[1], 1))
            styles += [match[2] or ""] * integer(match[1], 1)
    return styles


def _prefixed(
    lines: list[Line], separator: str, allowance: Allowance
) -> tuple[list[SourceCell], int]:
    """Each cell opens with a separator, which its spans and its style may stand before."""
    cells: list[SourceCell] = []
    columns = first_line = 0
    splitter = re.compile(rf"(?<!\\){re.escape(separator)}")
    for number, text in lines:
        pieces = splitter.split(text)
        for index, piece in enumerate(pieces):
            specifier = None
            if index + 1 < len(pieces):
                before, space, word = piece.replace("\t", " ").rpartition(" ")
                specifier = _SPECIFIER.fullmatch(word) if space or not index else None
                piece = before if specifier else piece
            if piece.strip() and not cells:
                cells.append(SourceCell([]))
            if cells:
                piece = piece.replace(f"\\{separator}", separator).rstrip()
                cells[-1].lines.append(Line(number, piece.lstrip() if index else piece))
            if index + 1 < len(pieces):
                count, rows, sign, style = specifier.groups("") if specifier else ("",) * 4
                copies = max(1, integer(count, 1)) if sign == "*" else 1
                spans = (integer(count, 1), integer(rows, 1)) if sign == "+" else (1, 1)
                allowance.spend(elements=copies)
                cells += [SourceCell([], style, *spans)] * copies
                first_line = first_line or number
                columns += copies * spans[0] * (number == first_line)
    return cells, columns


def _separated(lines: list[Line], separator: str, quoting: bool) -> tuple[list[SourceCell], int]:
    mark = re.escape(separator)
    quoted = (
        rf' *+"(?P<quoted>(?:[^"]|"")*+)" *+(?={mark}|\n|\Z)|' if quoting else "(?P<quoted>(?!))|"
    )
    escaped = "" if quoting else rf"\\{mark}|"
    field = re.compile(rf"(?:{quoted}(?P<plain>(?:{escaped}(?!{mark}).)*+))(?P<end>{mark}|\n|\Z)")
    lines = [line for line in lines if line.text]
    text = "\n".join(line.text for line in lines)
    cells: list[SourceCell] = []
    columns = row = 0
    for match in field.finditer(text) if text else ():
        value = (match["quoted"] or "").replace('""', '"') or match["plain"] or ""
        value = value if quoting else value.replace(f"\\{separator}", separator)
        cells.append(SourceCell([Line(lines[row].number, value.strip())]))
        row += match[0].count("\n")
        if match["end"] != separator:
            columns = columns or len(cells)
        if not match["end"]:
            break
    return cells, columns
