"""A table of amendments as a Word document."""

from collections.abc import Iterator

from gittoads.formats.safe_xml import Element
from gittoads.render.amendments.sheet import Cell, Entry, Sheet, by_direction, plain
from gittoads.render.docx.blank import MARGIN, PAGE, blank
from gittoads.render.docx.wordml import WordML, put

_COLUMN = (PAGE["w"] - 2 * MARGIN) // 2
_PADDING = 113
_GREY = "BFBFBF"
_RLM = "\u200f"  # LibreOffice orders a run by its characters, not by its direction


def amendments_docx(sheet: Sheet) -> bytes:
    parts, end = blank(sheet.title)
    for element in _body(parts.w, sheet):
        end.addprevious(element)
    return parts.zipped()


def _body(w: WordML, sheet: Sheet) -> Iterator[Element]:
    yield _phrase(w, sheet.title, "Title")
    yield _phrase(w, sheet.summary)
    yield from (_phrase(w, error, "Note") for error in sheet.errors)
    for path, notes, entries in sheet.chapters:
        if path:
            yield _phrase(w, path, "Heading1")
        yield from (_phrase(w, note, "Note") for note in notes)
        for entry in entries:
            yield _phrase(w, entry.heading, "Heading2")
            yield _table(w, entry)
            yield from (_phrase(w, remark, "Note") for remark in entry.remarks)
    yield w("p")  # Word does not let a table end the body


def _phrase(w: WordML, text: str, style: str = "") -> Element:
    """Our own words, which run from left to right whatever they cite."""
    parts = (f"{_RLM}{part}{_RLM}" if leftward else part for part, leftward in by_direction(text))
    return w.paragraph((run for part in parts if part for run in w.runs(part)), style)


def _table(w: WordML, entry: Entry) -> Element:
    rule = {"val": "single", "sz": 4, "space": 0, "color": _GREY}
    properties = w(
        "tblPr",
        w("tblW", w=2 * _COLUMN, type="dxa"),
        w("tblBorders", *(w(side, **rule) for side in ("top", "bottom", "insideV"))),
        w("tblLayout", type="fixed"),
        w("tblCellMar", *(w(side, w=_PADDING, type="dxa") for side in ("left", "right"))),
    )
    table = w("tbl", properties, w("tblGrid", *(w("gridCol", w=_COLUMN) for _ in range(2))))
    heads = (_cell(w, _caption(w, name, "center")) for name in entry.columns)
    table.append(w("tr", w("trPr", w("cantSplit"), w("tblHeader")), *heads))
    for row in entry.rows:
        if row.heading:
            table.append(w("tr", _cell(w, _caption(w, row.heading, "left"), span=2)))
        cells = (
            [_phrase(w, cell[0][0].text)] if entry.holds_citations else list(_wording(w, cell))
            for cell in (row.old, row.new)
        )
        table.append(w("tr", *(_cell(w, *paragraphs) for paragraphs in cells)))
    return table


def _caption(w: WordML, text: str, alignment: str) -> Element:
    paragraph = _phrase(w, text, "Note")
    put(w.child(paragraph, "pPr"), w("keepNext"))
    put(w.child(paragraph, "pPr"), w("jc", val=alignment))
    return paragraph


def _cell(w: WordML, *paragraphs: Element, span: int = 1) -> Element:
    properties = w("tcPr", w("tcW", w=span * _COLUMN, type="dxa"), w("gridSpan", val=span))
    return w("tc", properties, *(paragraphs or [w("p")]))


def _wording(w: WordML, cell: Cell) -> Iterator[Element]:
    bold_italics = w("rPr", w("b"), w("bCs"), w("i"), w("iCs"))
    for line in cell:
        runs = (
            run for text, marked in line for run in w.runs(text, bold_italics if marked else None)
        )
        yield w.paragraph(runs, text=plain(line))
