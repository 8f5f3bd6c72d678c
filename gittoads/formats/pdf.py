"""PDF: the lines of each page, with their positions, from PDFium."""

import pypdfium2
from pypdfium2 import raw

from gittoads.errors import UnreadableError
from gittoads.formats.extract import Extract
from gittoads.formats.limits import MAX_PDF_PAGES
from gittoads.formats.pdf_layout import LINE_END_HYPHEN, Line, reflow
from gittoads.records import check_size

MARGIN_SHARE = 0.13  # of the page's height, at the top and at the bottom


def read_pdf(data: bytes) -> Extract:
    try:
        with pypdfium2.PdfDocument(data) as document:
            if len(document) > MAX_PDF_PAGES:
                raise UnreadableError(f"more than {MAX_PDF_PAGES:,} pages")
            pages, scanned, size = [], [], 0
            for number, page in enumerate(document, 1):
                pages.append(_lines(page))
                size += sum(len(line.text) for line in pages[-1])
                check_size(size)
                if not pages[-1] and any(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])):
                    scanned.append(number)
                page.close()
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise UnreadableError("an encrypted PDF; save a copy without a password") from None
        raise UnreadableError("a damaged PDF, or not a PDF") from None
    if not any(pages):
        raise UnreadableError("a PDF without text, probably scanned; run OCR on it first")
    extract = reflow(pages).extract("PDF", unit="page")._replace(paragraphs_guessed=True)
    if scanned:
        listed = ", ".join(map(str, scanned))
        return extract._replace(notices=(f"scanned pages were not compared: {listed}",))
    return extract


def _lines(page: pypdfium2.PdfPage) -> list[Line]:
    text_page = page.get_textpage()
    # Character by character where PDFium's text and its character indices do not correspond.
    text = text_page.get_text_range()
    if len(text) != text_page.count_chars():
        codes = (raw.FPDFText_GetUnicode(text_page, i) for i in range(text_page.count_chars()))
        text = "".join(chr(code) if code < 0x110000 else "\ufffd" for code in codes)
    text = text.replace("\x02", LINE_END_HYPHEN)
    _, foot, _, head_room = page.get_bbox()
    margin = MARGIN_SHARE * (head_room - foot)
    low, high = foot + margin, head_room - margin
    lines = []
    start = 0
    for piece in text.replace(LINE_END_HYPHEN, LINE_END_HYPHEN + "\n").split("\n"):
        if content := piece.strip():
            first = start + piece.index(content)
            head, _, rest = content.partition(" ")
            left, bottom, _, top = text_page.get_charbox(first, loose=True)
            after = first + len(content) - len(rest.lstrip()) if rest else first
            indent = text_page.get_charbox(after, loose=True)[0]
            head_end = text_page.get_charbox(first + len(head) - 1, loose=True)[2]
            right = text_page.get_charbox(first + len(content) - 1, loose=True)[2]
            outer = (bottom >= high) - (bottom <= low)
            content = content.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
            lines.append(Line(content, left, right, bottom, top - bottom, head_end, indent, outer))
        start += len(piece) + (not piece.endswith(LINE_END_HYPHEN))
    return lines
