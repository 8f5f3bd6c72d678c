"""Drawings: the words of shapes, charts and SmartArt are text, and pictures are unread."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from typing import Protocol

from gittoads.formats.docx.alternatives import shown_branch
from gittoads.formats.docx.markup import GEOMETRY, children, find, text_of
from gittoads.formats.docx.package import Package, references
from gittoads.formats.docx.writer import State, Writer
from gittoads.formats.run_writer import GONE, handed_down
from gittoads.formats.safe_xml import Element, attributes, integer, name_of

_DESCRIPTIONS = ("title", "descr", "alt", "tooltip")
_SERIES = ("strCache", "numCache", "strLit", "numLit", "lvl")
_PRESENTATION_PARTS = ("diagramLayout", "diagramQuickStyle", "diagramColors")
_READ_PARTS = ("chart", "chartEx", "chartUserShapes", "diagramData")
_IMAGE_PARTS = ("image", "hdphoto")


class Anchor(Protocol):
    """The story that a drawing stands in."""

    writer: Writer
    package: Package
    diagram_lines: set[str]

    def later(self, write: Callable[[], None]) -> None: ...
    def inset(self, element: Element, part: str, state: State) -> None: ...
    def equation(self, element: Element, state: State) -> None: ...


class Drawing:
    """Its words follow the paragraph that it is anchored in, so that no sentence is cut."""

    def __init__(self, anchor: Anchor, state: State) -> None:
        self._anchor = anchor
        self._writer = anchor.writer
        self._state = handed_down(state)
        self._described: set[str] = set()  # a picture and its frame often say the same
        self._parts: set[str] = set()

    def read(self, element: Element, part: str) -> None:
        name = name_of(element)
        if name == "txbxContent":
            self._anchor.later(partial(self._anchor.inset, element, part, self._state))
        elif name == "AlternateContent":
            if (branch := shown_branch(element, self._writer, self._state)) is not None:
                self.read(branch, part)
        elif name == "p":
            self._anchor.later(partial(self._paragraph, element, part))
        elif name in _SERIES and find(element, "pt") is not None:
            self._anchor.later(partial(self._series, element))
        elif name == "dataModel":
            for point in _in_reading_order(element):
                self._anchor.diagram_lines.update(lines(point))
                self.read(point, part)
        elif name == "binData":
            self._writer.outline.unread("an image", text_of(element).encode())
        elif name:
            self._attributes(element, part)
            if name in ("f", "FieldCodes"):  # the cells that a chart is drawn from
                self._writer.aside("code", element.text, self._state)
            elif name not in GEOMETRY:
                self._line(element.text)
            for child in element:
                self.read(child, part)
                self._line(child.tail)

    def _attributes(self, element: Element, part: str) -> None:
        given = attributes(element)
        for text in filter(None, map(given.get, _DESCRIPTIONS)):
            if text not in self._described:
                self._described.add(text)
                self._writer.aside("description", text, self._state)
        self._line(given.get("string"))  # WordArt, and so watermarks
        self._writer.aside("link", given.get("href"), self._state)
        for key in references(element):
            self._follow(part, key)

    def _follow(self, part: str, key: str) -> None:
        package = self._anchor.package
        found = package.follow(part, key)
        if found is None or found.kind in _PRESENTATION_PARTS:
            return
        if not found.inside:
            self._writer.aside("link", found.target, self._state)
            return
        if found.kind in _READ_PARTS:
            if found.target in self._parts:
                return
            self._parts.add(found.target)
            if (root := package.peek(found.target)) is not None:
                package.taken.add(found.target)
                self.read(root, found.target)
                return
        what = "an image" if found.kind in _IMAGE_PARTS else "an embedded object"
        if self._state:
            what = what.replace("an", f"a {GONE[self._state]}", 1)
        self._writer.outline.unread(what, package.opaque(found.target))

    def _line(self, text: str | None) -> None:
        def write() -> None:
            self._writer.write(text or "", self._state)
            self._writer.close()

        if text and not text.isspace():
            self._anchor.later(write)

    def _paragraph(self, paragraph: Element, part: str) -> None:
        self._runs(paragraph, part, self._state)
        self._writer.close()

    def _runs(self, element: Element, part: str, state: State) -> None:
        for child in element:
            name = name_of(child)
            if name == "oMath":
                self._anchor.equation(child, state)
            elif name:
                self._attributes(child, part)
                text = " " if name == "br" else child.text or ""
                if name in ("t", "br") or not text.isspace():
                    self._writer.write(text, state)
                self._runs(child, part, state or _look(find(child, "rPr")))

    def _series(self, series: Element) -> None:
        cells, last = [], -1
        for point in children(series, "pt"):
            index = integer(point.get("idx"), last + 1)
            cells += [""] * (index > last + 1) + [text_of(point)]
            last = index
        as_row = len(cells) > 1 and not self._state
        for cell in self._writer.outline.row(cells, None) if as_row else cells:
            self._writer.write(f"{cell} ", self._state)
        self._writer.close()


def floats(drawing: Element) -> bool:
    """Whether it takes no room in the line, so that it may be anchored inside a word."""
    styles = (shape.get("style", "").replace(" ", "") for shape in drawing.iterchildren("{*}*"))
    is_placed = any("position:absolute" in style for style in styles)  # as VML says it
    return is_placed or next(drawing.iter("{*}anchor"), None) is not None


def lines(element: Element) -> Iterator[str]:
    for paragraph in element.iter("{*}p"):
        yield "".join(map(text_of, paragraph.iter("{*}t")))


def _look(own: Element | None) -> State:
    if own is None:
        return ""
    if own.get("strike", "noStrike") != "noStrike":
        return "struck"
    height = integer(own.get("baseline", "").rstrip("%"), 0)
    return "raised" if height > 0 else "lowered" if height else ""


def _in_reading_order(model: Element) -> Iterator[Element]:
    """The points of a SmartArt diagram, each after its parent, and then whatever else it holds."""
    points: dict[str | None, list[Element]] = defaultdict(list)
    for point in (point for listing in children(model, "ptLst") for point in listing):
        points[point.get("modelId")].append(point)
    links = children(find(model, "cxnLst"), "cxn")
    below: dict[str | None, list[str | None]] = defaultdict(list)
    for link in sorted(links, key=lambda link: integer(link.get("srcOrd"), 0)):
        if link.get("type", "parOf") == "parOf":
            below[link.get("srcId")].append(link.get("destId"))
    waiting = sorted(points, key=lambda key: points[key][0].get("type") != "doc")[::-1]
    while waiting:
        key = waiting.pop()
        yield from points.pop(key, ())
        waiting += reversed(below.pop(key, []))
    yield from (child for child in model if name_of(child) not in ("ptLst", "cxnLst"))
