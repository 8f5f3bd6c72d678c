"""PDF: read each page with PDFium, take off what is not its text, and join the rest."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2
from pypdfium2 import raw

from gittoads.errors import UnreadableError
from gittoads.formats.extract import Aside, Extract, Unread, digest_of
from gittoads.formats.limits import MAX_PDF_PAGES
from gittoads.formats.outline import Outline
from gittoads.formats.pdf import pdfium
from gittoads.formats.pdf.annotations import (
    Annotations,
    shown_otherwise,
    strike_through,
    with_entries,
)
from gittoads.formats.pdf.catalogue import layers, read_catalogue
from gittoads.formats.pdf.columns import skipped_columns
from gittoads.formats.pdf.footnotes import take_footnotes
from gittoads.formats.pdf.furniture import take_furniture
from gittoads.formats.pdf.graphics import Graphics, bounds
from gittoads.formats.pdf.line_numbers import take_line_numbers
from gittoads.formats.pdf.lines import in_drawing_order, lines_of, with_repeats
from gittoads.formats.pdf.looks import has_sizeless_text, mark_hidden, with_clips, with_strikes
from gittoads.formats.pdf.marks import is_artifact, replaced_words
from gittoads.formats.pdf.objects import Objects
from gittoads.formats.pdf.page import Box, Page, Picture
from gittoads.formats.pdf.paragraphs import write_paragraphs
from gittoads.formats.pdf.parts import descriptions, read_parts
from gittoads.formats.pdf.pdfium import Handle
from gittoads.formats.pdf.pictures import page_notices, unread_parts
from gittoads.formats.pdf.runs import MAX_COORDINATE, Characters

GLYPH_SCALE = 2.0  # pixels to a point, enough to tell the letters of a footnote apart
MAX_GLYPH_PIXELS = 2000  # along either side
_LAYER_NOTICE = "has layers that are switched off; some of their words may count as text"
_XFA_NOTICE = "an XFA form: its pages may be only a placeholder, and its words count as metadata"


def read_pdf(data: bytes) -> Extract:
    outline, parts, budget = Outline(), Outline(), pdfium.Budget()
    try:
        with pypdfium2.PdfDocument(data) as document, _form_of(document) as form:
            if len(document) > MAX_PDF_PAGES:
                raise UnreadableError(f"more than {MAX_PDF_PAGES:,} pages")
            objects = Objects(document, budget)
            read_catalogue(objects, parts)
            read_parts(document, parts, budget)
            states = layers(objects)
            off = {name for name, shown in states if not shown}
            unseen = off - {name for name, shown in states if shown}  # a name can be used twice
            pages = [_page(document, at, form, unseen, budget) for at in range(len(document))]
            is_xfa = document.get_formtype() == raw.FORMTYPE_XFA_FULL
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise UnreadableError("an encrypted PDF; save a copy without a password") from None
        raise UnreadableError("a damaged PDF, or not a PDF") from None
    if not is_xfa and not any(page.lines for page in pages):
        raise UnreadableError("a PDF without text, probably scanned; run OCR on it first")
    furniture = take_furniture(pages) + take_line_numbers(pages)
    notices = (*page_notices(pages), *[_XFA_NOTICE] * is_xfa, *[_LAYER_NOTICE] * bool(off))
    for name in sorted(off):
        parts.aside("hidden", f"layer {name}", 0)
    unread = list(unread_parts(pages))
    furniture += [item for page in pages for item in skipped_columns(page)]
    furniture += take_footnotes(pages)
    write_paragraphs(pages, outline)
    for item in (*(item for page in pages for item in page.aside), *furniture):
        outline.aside(*item)
    outline.set_aside("metadata", parts, 0)
    extract = outline.extract("PDF", unit="page")
    return extract._replace(
        unread=[*unread, *extract.unread], paragraphs_guessed=True, notices=notices
    )


@contextmanager
def _form_of(document: pypdfium2.PdfDocument) -> Iterator[Handle]:
    """Access to the fields. It has no callbacks and no script engine, so nothing can run."""
    callbacks = raw.FPDF_FORMFILLINFO(version=2)
    form = raw.FPDFDOC_InitFormFillEnvironment(document, callbacks)
    try:
        yield form
    finally:
        raw.FPDFDOC_ExitFormFillEnvironment(form)


def _page(
    document: pypdfium2.PdfDocument,
    index: int,
    form: Handle,
    layers_off: set[str],
    budget: pdfium.Budget,
) -> Page:
    source = document[index]
    source.set_rotation(0)  # each run is measured in its own direction instead
    box = Box(*(side if abs(side) < MAX_COORDINATE else 0 for side in source.get_bbox()))
    page = Page(index + 1, box, layers_off=layers_off)
    graphics = Graphics(document.raw, source.raw, budget)
    graphics.read_page()
    page.rules, page.pictures = graphics.rules, graphics.pictures
    covered = sum(image.box.shared_area(box) for image in graphics.images)
    page.image_share = covered / (box.width * box.height or 1)
    text_page = source.get_textpage()
    annotations = Annotations(page, source, text_page, form, budget)
    _read_lines(page, Characters(text_page, budget), graphics, annotations, source, budget)
    drawn = replaced_words(source, text_page, graphics.order)
    page.aside += [Aside("description", f"drawn as {word}", page.number) for word in drawn]
    if raw.FPDFCatalog_IsTagged(document):
        page.aside += [Aside("description", t, page.number) for t in descriptions(source, budget)]
    source.close()
    if annotations.appearances:
        shown = shown_otherwise(document, index, annotations.appearances, budget)
        page.aside += [Aside("comment", f"shows {text}", page.number) for text in shown]
    return page


def _read_lines(
    page: Page,
    characters: Characters,
    graphics: Graphics,
    annotations: Annotations,
    source: pypdfium2.PdfPage,
    budget: pdfium.Budget,
) -> None:
    runs = with_repeats(characters.runs(), graphics.order)
    if any(run.angle for run in runs):
        lengths: Counter[int] = Counter()
        for run in runs:
            lengths[run.angle] += len(run.text)
        page.angle = lengths.most_common(1)[0][0]
        runs = in_drawing_order(runs, graphics.order)
    page.sizeless = has_sizeless_text(runs, graphics)
    mark_hidden(page, runs, graphics)
    runs = with_clips(runs, graphics, characters)
    strikes = graphics.rules + [strike_through(area, page.angle) for area in annotations.strikes]
    runs = with_strikes(page, runs, strikes, graphics, characters, budget)
    for run in runs:
        characters.spell(run)
    page.unmapped = bool(characters.unmapped_sources)
    page.pictures += [_glyphs(source, item, budget) for item in characters.unmapped_sources]
    if annotations.entries:
        budget.position_tests(len(annotations.entries) * len(runs))
        runs = with_entries(runs, annotations.entries, page.angle)
    page.lines = lines_of(runs, find_shifts=not page.recognised)  # OCR has no steady baseline
    for line in page.lines:
        line.artifact = all(is_artifact(run.source) for run in line.runs)


def _glyphs(page: pypdfium2.PdfPage, source: int, budget: pdfium.Budget) -> Picture:
    """A font subset numbers its glyphs afresh, so only their shapes tell whether they changed."""
    item = pdfium.as_object(source)
    matrix = raw.FS_MATRIX()
    box = bounds(item)
    raw.FPDFPageObj_GetMatrix(item, matrix)
    matrix.e = matrix.f = 0
    raw.FPDFPageObj_SetMatrix(item, matrix)
    scale = min(GLYPH_SCALE, MAX_GLYPH_PIXELS / max(box.width, box.height, 1))
    data = pdfium.pixels(raw.FPDFTextObj_GetRenderedBitmap(page.pdf, page, item, scale))
    budget.picture_bytes(len(data))
    return Picture(Unread("a glyph that names no character", digest_of(data)), box)
