"""Word documents, read as they would print with every tracked change accepted."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable

from lxml import etree

from gittoads.characters import tidy
from gittoads.errors import UnreadableError
from gittoads.formats.docx_styles import Numbering, Styles, attribute, children, find, integer
from gittoads.formats.extract import Extract
from gittoads.formats.limits import MAX_UNPACKED_BYTES
from gittoads.formats.outline import Look, Outline
from gittoads.formats.safe_xml import Element, name_of, parse
from gittoads.labels import split_heading
from gittoads.records import MEGABYTE

_PARTS = r"word/(?:(document|styles|numbering|footnotes|endnotes)\d*|((?:head|foot)er\d*))\.xml"
_SKIPPED = {"del", "moveFrom", "pPr", "rPr", "sectPr", "Fallback", "sdtPr", "tblPr", "rt"}
_CHARACTERS = {"tab": " ", "ptab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
# The Symbol font's own codes. Any other inserted symbol is named, so that a change to it shows.
_SYMBOLS = {
    "A3": "≤",
    "B3": "≥",
    "3C": "<",
    "3E": ">",
    "3D": "=",
    "B9": "≠",
    "BB": "≈",
    "2B": "+",
    "2D": "−",
    "B1": "±",
    "B4": "×",
    "B8": "÷",
    "25": "%",
    "B0": "°",
    "6D": "μ",
    "B7": "•",
}
_SHIFTS: dict[str, Look] = {"superscript": "raised", "subscript": "lowered"}
_OFF = ("0", "false", "off")
_BODY_TEXT_LEVEL = 9


def read_docx(data: bytes, embedded: Callable[[str, bytes], Extract]) -> Extract:
    parts = _unpack(data)
    if "document" not in parts:
        raise UnreadableError("a zip archive, but not a Word document")
    walker = _Walker(parts)
    walker.walk(parts["document"])
    for name, part in parts.items():
        if name.startswith(("header", "footer")):
            walker.outline.aside(
                "header or footer", "".join(text.text or "" for text in part.iter("{*}t"))
            )
    return walker.outline.extract("docx", unit="paragraph")


def _unpack(data: bytes) -> dict[str, Element]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = {
                match[1] or match[2]: entry
                for entry in archive.infolist()
                if (match := re.fullmatch(_PARTS, entry.filename))
            }
            if sum(entry.file_size for entry in entries.values()) > MAX_UNPACKED_BYTES:
                raise UnreadableError(f"unpacks to more than {MAX_UNPACKED_BYTES // MEGABYTE} MB")
            parts = {}
            for name, entry in entries.items():
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise UnreadableError("compressed in a way that Word does not use")
                with archive.open(entry) as part:  # a sized read holds even if the size is a lie
                    parts[name] = parse(part.read(entry.file_size))
            return parts
    except (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError) as error:
        raise UnreadableError(f"a damaged Word document: {error}") from None
    except (RuntimeError, EOFError, OSError, ValueError):
        raise UnreadableError("a damaged or encrypted Word document") from None


class _Walker:
    def __init__(self, parts: dict[str, Element]) -> None:
        self.outline = Outline()
        self._styles = Styles(parts.get("styles"))
        self._numbering = Numbering(parts.get("numbering"))
        self._notes = {
            (f"{kind}Reference", attribute(note, "id")): note
            for kind in ("footnote", "endnote")
            for note in children(parts.get(f"{kind}s"), kind)
        }
        self._pending_notes: list[Element] = []
        self._paragraphs = 0
        self._style: str | None = None

    def walk(self, element: Element) -> None:
        for child in element:
            name = name_of(child)
            if name == "r":
                self._run(child)
            elif name == "p":
                self._paragraph(child)
            elif name == "t":  # in an equation
                self.outline.write(child.text, self._paragraphs)
            elif name == "tr":
                self._row(child)
            elif name not in _SKIPPED:
                self.walk(child)

    def _row(self, row: Element) -> None:
        if find(row, "trPr/del") is not None:
            return
        cells = children(row, "tc")
        if len(cells) > 1 and all(len(cell.findall(".//{*}p")) < 2 for cell in cells):
            for cell in self.outline.row(cells, self._paragraphs + 1):
                self.walk(cell)
        else:  # it lays out paragraphs
            self.walk(row)

    def _property(self, paragraph: Element, path: str) -> str | None:
        own = find(paragraph, path)
        return attribute(own if own is not None else self._styles.inherited(self._style, path))

    def _paragraph(self, paragraph: Element) -> None:
        outline = self.outline
        self._paragraphs += 1
        style = self._style = attribute(find(paragraph, "pPr/pStyle"))
        level = integer(self._property(paragraph, "pPr/outlineLvl"), _BODY_TEXT_LEVEL)
        is_heading = level < _BODY_TEXT_LEVEL or self._styles.name(style).startswith("heading")
        # Deleting a paragraph's mark joins it to the next paragraph.
        joined = any(find(paragraph, f"pPr/rPr/{gone}") is not None for gone in ("del", "moveFrom"))
        first = len(outline.paragraphs)
        if not joined:
            depth = integer(self._property(paragraph, "pPr/numPr/ilvl"), 0)
            number = self._numbering.next(self._property(paragraph, "pPr/numPr/numId"), depth)
            if number and any(self._shown(run) for run in paragraph.iter("{*}r")):
                outline.write(f"{number} ", self._paragraphs)
        self.walk(paragraph)
        if joined:
            return
        outline.close()
        if is_heading and len(outline.paragraphs) > first:
            heading = split_heading(tidy(outline.paragraphs[first])[:200])
            if heading.label:
                outline.headings[first] = heading
        notes, self._pending_notes = self._pending_notes, []
        count = self._paragraphs
        for note in notes:  # after its paragraph, so that it belongs to the same provision
            self.walk(note)
        self._paragraphs = count

    def _shown(self, run: Element) -> bool:
        return find(run, "t") is not None and not self._is_struck(run)

    def _is_struck(self, run: Element) -> bool:
        properties = find(run, "rPr")
        own = {} if properties is None else {name_of(item): item for item in properties}
        for name in ("strike", "dstrike", "vanish"):
            mark = own.get(name)
            for style in (attribute(own.get("rStyle")), self._style):
                if mark is None and style:
                    mark = self._styles.inherited(style, f"rPr/{name}")
            if mark is not None and attribute(mark) not in _OFF:
                return True
        return False

    def _run(self, run: Element) -> None:
        if self._is_struck(run):
            # The spaces around a struck word are often struck with it.
            if any(re.search(r"\s", text.text or "") for text in children(run, "t")):
                self.outline.write(" ")
            return
        for child in run:
            name = name_of(child)
            if name == "t":
                shift = attribute(find(run, "rPr/vertAlign")) or ""
                self.outline.write(child.text, self._paragraphs, _SHIFTS.get(shift, ""))
            elif name == "sym":
                font, code = attribute(child, "font"), (attribute(child, "char") or "").upper()
                known = _SYMBOLS.get(code[-2:]) if font == "Symbol" else None
                self.outline.write(known or f"[{font} {code}]", self._paragraphs)
            elif name in _CHARACTERS:
                self.outline.write(_CHARACTERS[name])
            elif name.endswith("noteReference"):
                note = self._notes.pop((name, attribute(child, "id")), None)
                self._pending_notes += [] if note is None else [note]
            elif name not in _SKIPPED and len(child):  # a text box
                style = self._style
                self.walk(child)
                self._style = style
