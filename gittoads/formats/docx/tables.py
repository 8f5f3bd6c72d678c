"""What a table's cell is: a value or a layout, and in which regions of the table's style."""

from collections.abc import Iterator
from itertools import islice

from gittoads.formats.docx.markup import find, is_true, text_of
from gittoads.formats.safe_xml import Element, attributes, name_of

_TABLE_LOOKS = {"firstRow": 0x20, "lastRow": 0x40, "firstColumn": 0x80, "lastColumn": 0x100}
_TABLE_LOOKS |= {"noHBand": 0x200, "noVBand": 0x400}


def holds_a_value(cell: Element) -> bool:
    """Rather than laying out paragraphs. Empty ones only make room."""
    found = islice(filter(_has_content, cell.iter("{*}p", "{*}tbl", "{*}altChunk")), 2)
    return [name_of(block) for block in found] in ([], ["p"])


def _has_content(block: Element) -> bool:
    if name_of(block) != "p" or find(block, "pPr/numPr") is not None:
        return True
    return any(text_of(piece).strip() for piece in block.iter("{*}t", "{*}delText"))


def table_options(table: Element) -> frozenset[str]:
    """Which of its style's special rows and columns a table uses."""
    look = find(table, "tblPr/tblLook")
    given = {} if look is None else attributes(look)
    try:
        bits = int(given.get("val", "04A0"), 16)
    except ValueError:
        bits = 0
    return frozenset(
        name
        for name, bit in _TABLE_LOOKS.items()
        if (is_true(given[name]) if name in given else bits & bit)
    )


def regions(
    options: frozenset[str], row: tuple[int, int], column: tuple[int, int]
) -> Iterator[str]:
    """The regions that a cell is in, the weakest first. A place is an index and a count."""
    top = row[0] == 0 and "firstRow" in options
    bottom = row[0] == row[1] - 1 and "lastRow" in options
    left = column[0] == 0 and "firstColumn" in options
    right = column[0] == column[1] - 1 and "lastColumn" in options
    yield "wholeTable"
    if not (left or right or "noVBand" in options):
        yield f"band{(column[0] - ('firstColumn' in options)) % 2 + 1}Vert"
    if not (top or bottom or "noHBand" in options):
        yield f"band{(row[0] - ('firstRow' in options)) % 2 + 1}Horz"
    edges = {"firstRow": top, "lastRow": bottom, "firstCol": left, "lastCol": right}
    edges |= {"nwCell": top and left, "neCell": top and right}
    edges |= {"swCell": bottom and left, "seCell": bottom and right}
    yield from (name for name, inside in edges.items() if inside)
