"""Put whole paragraphs and rows that were deleted back among those of a Word file."""

from bisect import bisect_left
from collections import defaultdict
from copy import deepcopy

from gittoads.formats.docx.markup import children, find, value
from gittoads.formats.safe_xml import Element, integer, name_of
from gittoads.redline.flat import FlatText, Style
from gittoads.render.docx.anchors import Anchors, Bit
from gittoads.render.docx.revisions import Reviser
from gittoads.render.docx.wordml import WordML, prepend, put, remove

_FULL_WIDTH = 5000  # in fiftieths of a per cent
_INSETS = ("{*}footnote", "{*}endnote", "{*}txbxContent")
# What says where text stands or that it is gone, rather than how it looks.
_OF_ITS_PLACE = ("vertAlign", "position", "strike", "dstrike", "vanish", "webHidden")


def inset_of(element: Element) -> Element | None:
    """The note or text box that holds it."""
    return next(element.iterancestors(*_INSETS), None)


def look_of(bit: Bit | None) -> Element | None:
    """The properties for text that is put beside it."""
    run = bit.run if bit else None
    if bit is None or bit.element is None or run is None or bit.element.text != bit.text:
        return None  # it may be in a font of symbols
    properties = deepcopy(find(run, "rPr"))
    is_link = next(run.iterancestors("{*}hyperlink"), None) is not None
    remove(properties, *_OF_ITS_PLACE, *("rStyle", "color", "u") * is_link)
    return properties


def _table_of(row: Element) -> Element | None:
    return next(row.iterancestors("{*}tbl"), None)


class Blocks:
    def __init__(
        self, w: WordML, reviser: Reviser, body: Element, flat: FlatText, anchors: Anchors
    ) -> None:
        self._w, self._reviser, self._body = w, reviser, body
        self._flat, self._anchors = flat, anchors
        self._last_added: dict[Element, Element] = {}  # by the block that it was put after
        self._alike: dict[Style, list[tuple[int, Bit]]] = defaultdict(list)
        offset = 1
        for line in flat.text.split("\n")[1:-1]:
            bit = anchors.before(offset + len(line) // 2 + 1)
            if bit and line[:1] != "|" and inset_of(bit.paragraph) is None:
                self._alike[flat.style(offset)].append((offset, bit))
            offset += len(line) + 1

    def like(self, style: Style, offset: int) -> tuple[Element, Element | None]:
        """An empty paragraph and a look for its text, after the nearest of that style."""
        paragraph = self._w("p")
        found = self._alike.get(style) or self._alike.get(Style(), [])
        at = bisect_left(found, offset, key=lambda entry: entry[0])
        near = min(found[max(at - 1, 0) : at + 1], key=lambda e: abs(e[0] - offset), default=None)
        if near and (properties := deepcopy(find(near[1].paragraph, "pPr"))) is not None:
            remove(properties, "numPr", "rPr", "sectPr", "framePr", "pageBreakBefore", "pPrChange")
            if near[1].paragraph in self._anchors.numbers:  # its style may number it too
                put(properties, self._w("numPr", self._w("numId", val=0)))
            paragraph.append(properties)
        return paragraph, look_of(near[1] if near else None)

    def add_to_inset(self, block: Element, offset: int, kind: str | None, opens: bool) -> bool:
        """Put a paragraph into the note or text box at a break, if it belongs there.

        `kind` names what it was in, if that is known, and `opens` says that it was at the start.
        """
        last, first = self._anchors.before(offset), self._anchors.after(offset)
        above, below = (inset_of(bit.paragraph) if bit else None for bit in (last, first))
        if first and below is not None and below is not above and opens and name_of(below) == kind:
            first.paragraph.addprevious(block)
            for mark in first.paragraph.iter("{*}footnoteRef", "{*}endnoteRef"):
                prepend(block, mark.iterancestors("{*}r"))
                break
        elif last and above is not None and (above is below or name_of(above) == kind):
            self._put_after(last.paragraph, block)
        else:
            return False
        return True

    def neighbours(self, offset: int) -> tuple[Element | None, Element | None]:
        """The paragraphs before and after a break. Notes and text boxes are passed."""
        anchors = self._anchors
        last = anchors.before(offset)
        earlier = (
            anchors.bits[at] for at in range(anchors.index(last.start) if last else -1, -1, -1)
        )
        first = anchors.after(offset)
        later = (bit for bit in anchors.from_offset(offset) if first and bit.start >= first.start)
        before, after = (
            next((bit.paragraph for bit in bits if inset_of(bit.paragraph) is None), None)
            for bits in (earlier, later)
        )
        return before, after

    def add(self, block: Element, before: Element | None, after: Element | None) -> None:
        """As far out of the tables around them as it can be, while it stays between the two."""
        if before is None:
            outer = [after, *after.iterancestors()] if after is not None else []
            top = next(
                (one for one in outer if one.getparent() is self._body), find(self._body, "sectPr")
            )
            self._body.insert(len(self._body) if top is None else self._body.index(top), block)
            return
        shared = {self._body, *(() if after is None else after.iterancestors())}
        path = [before, *before.iterancestors()]
        place = next((one for one in path if one.getparent() in shared), before)
        if name_of(place) == "tr" and place in self._last_added:  # it follows a deleted row
            if name_of(block) == "p":
                row = self._row(1, place)
                row[-1][-1] = block
                block = row
        elif name_of(place) in ("tr", "tc"):
            place = before
        self._put_after(place, block)

    def empty_rows(
        self,
        count: int,
        cells: int,
        before: Element | None,
        after: Element | None,
        may_follow: bool,
        may_precede: bool,
    ) -> list[Element]:
        """Rows marked as deleted: in the table before or after them, or in one of their own."""
        w = self._w
        above, below = (
            None if one is None else next(one.iterancestors("{*}tr"), None)
            for one in (before, after)
        )
        if above is not None and below is not None:
            if above in (below, *below.iterancestors()) or below in above.iterancestors():
                return []  # a table within a cell must be followed by a paragraph
            if _table_of(above) is _table_of(below):
                rows = [self._row(cells, above, below) for _ in range(count)]
                for row in rows:
                    self._put_after(above, row)
                return rows
        fitting = (
            row
            for row, may in ((above, may_follow), (below, may_precede))
            if may and row is not None
        )
        like = next((row for row in fitting if len(children(row, "tc")) == cells), None)
        rows = [self._row(cells, like) for _ in range(count)]
        if like is None:
            grid = w("tblGrid", *(w("gridCol") for _ in range(cells)))
            self.add(
                w("tbl", w("tblPr", w("tblW", w=_FULL_WIDTH, type="pct")), grid, *rows),
                before,
                after,
            )
            return rows
        for row in rows:
            if like is above and may_follow:
                self._put_after(like, row)
            else:
                like.addprevious(row)
        return rows

    def _row(self, cells: int, *near: Element | None) -> Element:
        """A deleted one, like a row near it that has as many cells, or else as wide as that."""
        w = self._w
        patterns = [children(row, "tc") for row in near]
        like = next((pattern for pattern in patterns if len(pattern) == cells), None)
        if like is None:
            width = sum(integer(value(cell, "tcPr/gridSpan"), 1) for cell in patterns[0])
            last = w("tc", w("tcPr", w("gridSpan", val=max(width - cells + 1, 1))))
            like = [*[w("tc")] * (cells - 1), last]
        return w("tr", w("trPr", self._reviser.tracked("del")), *map(self._empty_cell, like))

    def _empty_cell(self, cell: Element) -> Element:
        properties, layout = (deepcopy(find(cell, path)) for path in ("tcPr", "p/pPr"))
        remove(properties, "vMerge")
        remove(layout, "numPr", "rPr", "sectPr")
        paragraph = self._w("p") if layout is None else self._w("p", layout)
        return self._w("tc", *(one for one in (properties, paragraph) if one is not None))

    def _put_after(self, place: Element, block: Element) -> None:
        self._last_added.get(place, place).addnext(block)
        self._last_added[place] = block
