"""A table's rows, with their repeated, spanned and computed cells."""

from gittoads.formats.odt import fields
from gittoads.formats.odt.names import integer, tag_of
from gittoads.formats.odt.walker import Context, Items, Walker, is_empty
from gittoads.formats.safe_xml import Element, attributes
from gittoads.formats.word_processing import Remark, Row, plain_text

_MOST_EMPTY_CELLS = 16  # kept at the end of a row, where a sheet has thousands


def row(walker: Walker, element: Element, context: Context, out: Items) -> None:
    found = attributes(element)
    context = walker.inside(context, found.get("visibility") in ("collapse", "filter"))
    start = walker.elements, walker.characters
    cells: list[Items] = []
    loose: Items = []
    spanned = 0
    walker.write(element.text, context, loose)
    for child in element:
        tag = tag_of(child)
        if tag.endswith((":table-cell", ":covered-table-cell")):
            own, before = attributes(child), (walker.elements, walker.characters)
            covered = tag.endswith(":covered-table-cell")
            cell = _cell(walker, child, walker.inside(context, covered))
            times = max(1, integer(own.get("number-columns-repeated"), 1))
            if covered:  # from above it keeps its column; from the left it is part of a cell
                times, spanned = max(0, times - spanned), max(0, spanned - times)
                loose += [] if times else cell
            else:
                spanned = max(0, integer(own.get("number-columns-spanned"), 1) - 1)
            if child.getnext() is None and is_empty(cell):  # a sheet's unused columns
                times = min(times, _MOST_EMPTY_CELLS)
            walker.repeat(before, times)
            cells += [cell] * times
        else:
            walker.rule_for(tag)(walker, child, context, loose)
        walker.write(child.tail, context, loose)
    times = max(1, integer(found.get("number-rows-repeated"), 1))
    times = 1 if all(map(is_empty, cells)) else times
    walker.repeat(start, times)
    out += [Row(cells)] * times + loose


def _cell(walker: Walker, element: Element, context: Context) -> Items:
    found = attributes(element)
    cell: Items = []
    walker.parts.nesting += 1
    walker.walk(element, context, cell)
    walker.parts.nesting -= 1
    if "formula" in found:
        cell.append(Remark("code", walker.generated(found["formula"])))
    if value := fields.value_of(found):
        shown = plain_text(cell).strip()
        if not shown:
            walker.write(value, context, cell)
        elif shown != value:
            cell.append(Remark("attribute", walker.generated(f"value={value}")))
    return cell
