"""What a PDF holds beside its pages: bookmarks, scripts, attachments and XFA."""

from collections.abc import Iterator

import pypdfium2
from pypdfium2 import raw

from gittoads.errors import UnreadableError
from gittoads.formats.extract import Unread, digest_of
from gittoads.formats.limits import MAX_NESTING
from gittoads.formats.outline import Outline
from gittoads.formats.pdf import pdfium
from gittoads.formats.pdf.pdfium import Handle

_XFA_SETTINGS = ("config", "localeSet", "xmpmeta", "preamble", "postamble", "xdp:xdp", "</xdp:xdp>")


def read_parts(document: pypdfium2.PdfDocument, outline: Outline, budget: pdfium.Budget) -> None:
    for bookmark in _bookmarks(document, budget):
        title = pdfium.wide(raw.FPDFBookmark_GetTitle, bookmark)
        target = action_target(document, raw.FPDFBookmark_GetAction(bookmark))
        budget.characters(len(title) + len(target))
        outline.aside("navigation", title, 0)
        outline.aside("link", target, 0)
    for index in range(raw.FPDFDoc_GetJavaScriptActionCount(document)):
        if action := raw.FPDFDoc_GetJavaScriptAction(document, index):
            script = pdfium.wide(raw.FPDFJavaScriptAction_GetScript, action)
            raw.FPDFDoc_CloseJavaScriptAction(action)
            budget.characters(len(script))
            outline.aside("code", script, 0)
    for index in range(raw.FPDFDoc_GetAttachmentCount(document)):
        name, part = attachment(raw.FPDFDoc_GetAttachment(document, index), budget)
        outline.aside("metadata", name, 0)
        outline.unread(part.what, part.digest, 0)
    for index in range(raw.FPDF_GetXFAPacketCount(document)):
        if pdfium.narrow(raw.FPDF_GetXFAPacketName, document, index) not in _XFA_SETTINGS:
            _xfa(pdfium.filled(raw.FPDF_GetXFAPacketContent, document, index), outline, budget)


def attachment(handle: Handle, budget: pdfium.Budget) -> tuple[str, Unread]:
    data = pdfium.filled(raw.FPDFAttachment_GetFile, handle)
    budget.picture_bytes(len(data))
    name = pdfium.wide(raw.FPDFAttachment_GetName, handle)
    return f"attachment: {name}", Unread("an attachment", digest_of(data))


def action_target(document: pypdfium2.PdfDocument, action: Handle) -> str:
    """The address or file that an action opens; not a page of this file, which shifts."""
    uri = pdfium.narrow(raw.FPDFAction_GetURIPath, document, action)
    return uri or pdfium.narrow(raw.FPDFAction_GetFilePath, action)


def descriptions(page: pypdfium2.PdfPage, budget: pdfium.Budget) -> Iterator[str]:
    """The alternative texts of a tagged page."""
    if not (tree := raw.FPDF_StructTree_GetForPage(page)):
        return
    try:
        tops = range(raw.FPDF_StructTree_CountChildren(tree))
        stack = [(raw.FPDF_StructTree_GetChildAtIndex(tree, at), 0) for at in reversed(tops)]
        while stack:
            element, depth = stack.pop()
            if not element or depth > MAX_NESTING:
                continue
            if text := pdfium.wide(raw.FPDF_StructElement_GetAltText, element):
                budget.characters(len(text))
                yield text
            count = raw.FPDF_StructElement_CountChildren(element)
            indices = reversed(range(count))
            children = (pdfium.structure_child(element, at) for at in indices)
            stack += [(child, depth + 1) for child in children if child]
            budget.elements(1 + count // 64)  # most children are on other pages
    finally:
        raw.FPDF_StructTree_Close(tree)


def _bookmarks(document: pypdfium2.PdfDocument, budget: pdfium.Budget) -> Iterator[Handle]:
    seen = {0}  # they can form a circle
    stack = [raw.FPDFBookmark_GetFirstChild(document, None)]
    while stack:
        bookmark = stack.pop()
        if (address := pdfium.address(bookmark)) not in seen:
            seen.add(address)
            budget.elements(1)
            yield bookmark
            stack.append(raw.FPDFBookmark_GetNextSibling(document, bookmark))
            stack.append(raw.FPDFBookmark_GetFirstChild(document, bookmark))


def _xfa(packet: bytes, outline: Outline, budget: pdfium.Budget) -> None:
    """An XFA form is laid out by its viewer, so its words have no place in the text."""
    from lxml import etree

    from gittoads.formats.safe_xml import name_of, parse

    budget.characters(len(packet))
    outline.unread("an XFA form", packet, 0)
    try:
        root = parse(packet)
    except (etree.XMLSyntaxError, UnreadableError):
        return
    for element in root.iter():
        texts = [element.text, *(child.tail for child in element)]
        words = " ".join(filter(None, texts)).strip()
        if words and name_of(element) != "image":
            outline.aside("metadata", f"form {name_of(element)}: {words}", 0)
