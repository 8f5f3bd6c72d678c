"""What is laid over a page: form fields, typed text, comments, stamps, links and attachments."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import pypdfium2
from pypdfium2 import PdfMatrix, raw

from gittoads.characters import tidy
from gittoads.formats.extract import Aside, AsideKind, Unread, digest_of
from gittoads.formats.pdf import pdfium
from gittoads.formats.pdf.graphics import Graphics
from gittoads.formats.pdf.page import Box, Page, Picture, Run, box_around
from gittoads.formats.pdf.parts import action_target, attachment
from gittoads.formats.pdf.pdfium import Handle

_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_TEXT_MARKUP = {
    raw.FPDF_ANNOT_HIGHLIGHT: "highlighted",
    raw.FPDF_ANNOT_UNDERLINE: "underlined",
    raw.FPDF_ANNOT_SQUIGGLY: "underlined",
    raw.FPDF_ANNOT_REDACT: "to be redacted",
}
_WORDS_ONLY = (raw.FPDF_ANNOT_TEXT, raw.FPDF_ANNOT_POPUP)  # their look is only an icon or a frame
_SCRIPT_EVENTS = range(raw.FPDF_ANNOT_AACTION_KEY_STROKE, raw.FPDF_ANNOT_AACTION_CALCULATE + 1)
_TAG = re.compile(r"<[^<>]*>")
CHARS_PER_ELEMENT = 256  # that PDFium searches in the time that we take for one element
STRIKE_HEIGHT = 0.47  # of a struck area, which reaches below the baseline
ENTRY_SIZE = 10  # points; the type size given to an entry that stands on a line of its own


class Entry(NamedTuple):
    """Words that were typed onto the page, into a field or a box."""

    text: str
    box: Box


class Annotations:
    def __init__(
        self,
        page: Page,
        source: pypdfium2.PdfPage,
        text_page: pypdfium2.PdfTextPage,
        form: Handle,
        budget: pdfium.Budget,
    ) -> None:
        self._page, self._source, self._text_page = page, source, text_page
        self._form, self._budget = form, budget
        self.entries: list[Entry] = []
        self.strikes: list[Box] = []  # the areas that are struck out
        self.appearances: list[Entry] = []  # what each should show, if it shows its own words
        count = raw.FPDFPage_GetAnnotCount(source)
        budget.elements(count)
        for index in range(count):
            if annotation := raw.FPDFPage_GetAnnot(source, index):
                try:
                    self._read(annotation)
                finally:
                    raw.FPDFPage_CloseAnnot(annotation)

    def _words_in(self, areas: list[Box]) -> str:
        self._budget.elements(len(areas) * self._text_page.count_chars() // CHARS_PER_ELEMENT)
        return " ".join(self._text_page.get_text_bounded(*area) for area in areas)

    def _aside(self, kind: AsideKind, text: str) -> None:
        self._budget.characters(len(text))
        item = Aside(kind, text, self._page.number)
        if text and not (kind == "link" and self._page.aside[-1:] == [item]):  # a wrapped link
            self._page.aside.append(item)

    def _read(self, annotation: Handle) -> None:
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        rect = raw.FS_RECTF()
        raw.FPDFAnnot_GetRect(annotation, rect)
        box = box_around([(rect.left, rect.bottom), (rect.right, rect.top)])
        contents = _string(annotation, "Contents")
        rich = tidy(_TAG.sub(" ", _string(annotation, "RC")))
        if kind == raw.FPDF_ANNOT_LINK:
            action = raw.FPDFLink_GetAction(raw.FPDFAnnot_GetLink(annotation))
            self._aside("link", action_target(self._source.pdf, action))
            if contents and _letters(contents) not in _letters(self._words_in([box])):
                self._aside("description", contents)
            return
        if kind == raw.FPDF_ANNOT_WIDGET:
            self._field(annotation, box)
            self._aside("description", contents)
            return
        if kind == raw.FPDF_ANNOT_FREETEXT:
            self._enter(annotation, contents or rich, box)
        elif kind == raw.FPDF_ANNOT_STRIKEOUT:
            self.strikes += _quadrilaterals(annotation, self._budget) or [box]
        elif kind in _TEXT_MARKUP:
            marked = self._words_in(_quadrilaterals(annotation, self._budget) or [box])
            self._aside("comment", f"{_TEXT_MARKUP[kind]}: {marked}")
        elif kind == raw.FPDF_ANNOT_FILEATTACHMENT:
            name, part = attachment(raw.FPDFAnnot_GetFileAttachment(annotation), self._budget)
            self._aside("metadata", name)
            self._page.pictures.append(Picture(part, box))
        elif kind not in _WORDS_ONLY:
            self._picture(annotation, "a stamp" if kind == raw.FPDF_ANNOT_STAMP else "a mark", box)
            self.appearances.append(Entry(contents, box))
        if kind == raw.FPDF_ANNOT_STAMP:
            self._aside("comment", f"stamp {_string(annotation, 'Name')}")
        if kind != raw.FPDF_ANNOT_FREETEXT and (contents or rich):
            about = ", ".join(filter(None, (_string(annotation, key) for key in ("T", "Subj"))))
            self._aside("comment", (contents or rich) + f" ({about})" * bool(about))
        if contents and _letters(rich) not in ("", _letters(contents)):
            self._aside("comment", rich)
        self._aside("comment", _string(annotation, "OverlayText") or _string(annotation, "State"))

    def _enter(self, annotation: Handle, text: str, box: Box) -> None:
        if raw.FPDFAnnot_GetFlags(annotation) & _UNSEEN or not box.shared_area(self._page.box):
            self._aside("hidden", text)
            return
        self._budget.characters(len(text))
        if text := tidy(text):
            self.entries.append(Entry(text, box))
        if text not in ("☐", "☒") and raw.FPDFAnnot_HasKey(annotation, b"AP"):
            self.appearances.append(Entry(text, box))

    def _field(self, annotation: Handle, box: Box) -> None:
        field = self._form, annotation
        kind = raw.FPDFAnnot_GetFormFieldType(*field)
        state = _string(annotation, "AS")
        value = pdfium.wide(raw.FPDFAnnot_GetFormFieldValue, *field) or _string(annotation, "V")
        options = range(raw.FPDFAnnot_GetOptionCount(*field))
        self._budget.elements(len(options))
        labels = [pdfium.wide(raw.FPDFAnnot_GetOptionLabel, *field, at) for at in options]
        if kind in (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON) or state:
            own = state or (value if kind == raw.FPDF_FORMFIELD_CHECKBOX else "")
            ticked = own != "Off" if own else raw.FPDFAnnot_IsChecked(*field)
            value = "☒" if ticked else "☐"
        elif labels:
            chosen = (labels[at] for at in options if raw.FPDFAnnot_IsOptionSelected(*field, at))
            value = ", ".join(chosen) or value
            self._aside("description", f"choices: {', '.join(labels)}")
        elif kind in (raw.FPDF_FORMFIELD_SIGNATURE, raw.FPDF_FORMFIELD_PUSHBUTTON):
            what = "a signature" if kind == raw.FPDF_FORMFIELD_SIGNATURE else "a button"
            self._picture(annotation, what, box)
        self._enter(annotation, value, box)
        self._aside("description", pdfium.wide(raw.FPDFAnnot_GetFormFieldAlternateName, *field))
        for event in _SCRIPT_EVENTS:
            script = pdfium.wide(raw.FPDFAnnot_GetFormAdditionalActionJavaScript, *field, event)
            self._aside("code", script)

    def _picture(self, annotation: Handle, what: str, box: Box) -> None:
        graphics = Graphics(self._source.pdf.raw, self._source.raw, self._budget)
        count = raw.FPDFAnnot_GetObjectCount(annotation)
        self._budget.elements(count)
        items = (raw.FPDFAnnot_GetObject(annotation, at) for at in range(count))
        graphics.read(map(pdfium.address, items), PdfMatrix())
        drawn = pdfium.fetched(
            raw.FPDFAnnot_GetAP, annotation, raw.FPDF_ANNOT_APPEARANCEMODE_NORMAL
        )
        self._budget.picture_bytes(len(drawn))
        shape = raw.FPDFAnnot_GetSubtype(annotation), round(box.width, 0), round(box.height, 0)
        parts = [repr(shape).encode(), drawn, *(found.part.digest for found in graphics.pictures)]
        self._page.pictures.append(Picture(Unread(what, digest_of(b"".join(parts))), box))


def _string(annotation: Handle, key: str) -> str:
    return pdfium.wide(raw.FPDFAnnot_GetStringValue, annotation, key.encode())


def _letters(text: str) -> str:
    return "".join(text.split())


def _quadrilaterals(annotation: Handle, budget: pdfium.Budget) -> list[Box]:
    count = raw.FPDFAnnot_CountAttachmentPoints(annotation)
    budget.elements(count)
    quad = raw.FS_QUADPOINTSF()
    return [
        box_around([(quad.x1, quad.y1), (quad.x2, quad.y2), (quad.x3, quad.y3), (quad.x4, quad.y4)])
        for index in range(count)
        if raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad)
    ]


def strike_through(area: Box, angle: int) -> Box:
    """The line that a viewer draws for a struck area."""
    box = area.turned(angle)
    height = box.bottom + STRIKE_HEIGHT * box.height
    return Box(box.left, height, box.right, height).turned(-angle)


def with_entries(runs: list[Run], entries: list[Entry], angle: int) -> list[Run]:
    """Put each entry where it is read: after the words to its left, or else by its height."""
    placed: dict[int, list[Run]] = {}
    level = [(at, run) for at, run in enumerate(runs) if run.angle == angle]
    for text, area in entries:
        box = area.turned(angle)
        row = [(at, run) for at, run in level if box.bottom - 1 <= run.baseline < box.top]
        highest = max((run.baseline for _, run in row), default=0.0)
        row = [(at, run) for at, run in row if highest - run.baseline < run.size]
        if before := [(at, run) for at, run in row if run.left <= box.left]:
            at, beside = max(before, key=lambda item: item[1].left)
            at, baseline, size = at + 1, beside.baseline, beside.size
        elif row:
            at, beside = min(row, key=lambda item: item[1].left)
            baseline, size = beside.baseline, beside.size
        else:
            above = [(run.baseline, -at) for at, run in level if run.baseline >= box.top]
            at, baseline, size = 1 - min(above)[1] if above else 0, box.bottom, ENTRY_SIZE
        entry = Run(text, box.left, box.right, baseline, size, angle, spaced=True)
        placed.setdefault(at, []).append(entry)
    result: list[Run] = []
    for at in range(len(runs) + 1):
        result += sorted(
            placed.get(at, ()), key=lambda run: (-round(run.baseline / 4, 0), run.left)
        )
        if at < len(runs):
            runs[at].spaced |= at in placed
            result.append(runs[at])
    return result


def shown_otherwise(
    document: pypdfium2.PdfDocument, index: int, appearances: list[Entry], budget: pdfium.Budget
) -> Iterator[str]:
    """The words that a stamp shows, or a field that shows something other than its value.

    PDFium reads them only once they are part of the page, which changes our copy of the page.
    """
    page = document[index]
    flattened = raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_SUCCESS
    page.close()
    if not flattened:
        return
    page = document[index]
    for at in range(raw.FPDFPage_CountObjects(page) - 1):
        raw.FPDFPageObj_SetIsActive(raw.FPDFPage_GetObject(page, at), False)
    text_page = page.get_textpage()
    budget.elements(len(appearances) * text_page.count_chars() // CHARS_PER_ELEMENT)
    for text, box in appearances:
        shown = text_page.get_text_bounded(*box, errors="replace")
        budget.characters(len(shown))
        if _letters(shown) not in ("", _letters(text)):
            yield shown
    page.close()
