"""Put whole paragraphs and rows that were deleted back among those of a Word file."""

from bisect import bisect_left
from collections import defaultdict
from copy import deepcopy

from gittoads.formats.docx.markup import children, find
from gittoads.formats.safe_xml import Element, name_of
from gittoads.redline.flat import FlatText, Style
from gittoads.render.docx.anchors import Anchors, Bit
from gittoads.render.docx.revisions import Reviser
from gittoads.render.docx.wordml import WordML, put, remove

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


class Blocks:
    def __init__(
        self, w: WordML, reviser: Reviser, body: Element, flat: FlatText, anchors: Anchors
    ) -> None:
        self._w, self._reviser, self._body, self._flat, self._anchors = (
            w,
            reviser,
            body,
            flat,
            anchors,
        )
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

    def neighbours(self, offset: int, in_note: bool) -> tuple[Element | None, Element | None]:
        """The paragraphs before and after a break. Notes are passed, unless it was in one."""
        anchors = self._anchors
        last = anchors.before(offset)
        if last and in_note and inset_of(last.paragraph) is not None:
            return last.paragraph, None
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
        self._put_after(before if name_of(place) in ("tr", "tc") else place, block)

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
        fitting = (
            row
            for row, may in ((above, may_follow), (below, may_precede))
            if may and row is not None
        )
        like = next((row for row in fitting if len(children(row, "tc")) == cells), None)
        if like is None and above is not None and below is not None:
            return []  # a table within a cell must be followed by a paragraph
        patterns = [w("tc")] * cells if like is None else children(like, "tc")
        rows = [
            w("tr", w("trPr", self._reviser.tracked("del")), *map(self._empty_cell, patterns))
            for _ in range(count)
        ]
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

    def _empty_cell(self, cell: Element) -> Element:
        properties, layout = (deepcopy(find(cell, path)) for path in ("tcPr", "p/pPr"))
        remove(properties, "vMerge")
        remove(layout, "numPr", "rPr", "sectPr")
        paragraph = self._w("p") if layout is None else self._w("p", layout)
        return self._w("tc", *(one for one in (properties, paragraph) if one is not None))

    def _put_after(self, place: Element, block: Element) -> None:
        self._last_added.get(place, place).addnext(block)
        self._last_added[place] = block
