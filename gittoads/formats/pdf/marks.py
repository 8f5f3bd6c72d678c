"""Marked content: what a file says about its own text."""

import ctypes
import re
from collections import Counter
from collections.abc import Iterable
from unicodedata import normalize

import pypdfium2
from pypdfium2 import raw

from gittoads.characters import INVISIBLE
from gittoads.formats.pdf import pdfium
from gittoads.formats.pdf.pdfium import Handle

_ARTIFACT = "Artifact\0".encode("utf-16-le")
_LAYER = "OC\0".encode("utf-16-le")
_SHAPELESS = re.compile(f"[{INVISIBLE}\ufe00-\ufe0f]")


def _marks(source: int) -> list[Handle]:
    count = pdfium.count_marks(ctypes.c_void_p(source))
    if count < 1:
        return []
    item = pdfium.as_object(source)
    return [raw.FPDFPageObj_GetMark(item, at) for at in range(count)]


def is_artifact(source: int) -> bool:
    """Whether a text object is declared to be no part of the content."""
    return _ARTIFACT in [pdfium.filled(raw.FPDFPageObjMark_GetName, m) for m in _marks(source)]


def layers_of(source: int) -> set[str]:
    """The names of the layers that a text object is marked as part of."""
    return {
        pdfium.filled(raw.FPDFPageObjMark_GetParamStringValue, mark, b"Name")
        .decode("utf-16-le", "replace")
        .rstrip("\0")
        for mark in _marks(source)
        if pdfium.filled(raw.FPDFPageObjMark_GetName, mark) == _LAYER
    }


def replaced_words(
    page: pypdfium2.PdfPage, text_page: pypdfium2.PdfTextPage, sources: Iterable[int]
) -> list[str]:
    """The words that are drawn where the file gives others to be read in their place.

    The replacement usually spells out a ligature, but an editor may change the glyphs and leave
    it. This takes the replacements off our copy of the page.
    """
    removed = [
        raw.FPDFPageObjMark_RemoveParam(pdfium.as_object(source), mark, b"ActualText")
        for source in sources
        for mark in _marks(source)
    ]
    if not any(removed):
        return []
    read, drawn = (
        Counter(
            normalize("NFKC", _SHAPELESS.sub("", text.get_text_range(errors="replace"))).split()
        )
        for text in (text_page, page.get_textpage())
    )
    return [word for word in drawn - read if word.isprintable()]
