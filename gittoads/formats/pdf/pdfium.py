"""Calls into PDFium that pypdfium2 lacks or makes slowly, and the bounds on their number."""

import ctypes
from collections.abc import Callable
from typing import Any, TypeAlias

from pypdfium2 import raw

from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_ELEMENTS, MAX_UNPACKED_BYTES, too_many
from gittoads.records import check_size

Handle: TypeAlias = Any  # a pointer to something of PDFium's

# A picture counts each time that it is drawn, so a crest on every page must fit.
MAX_PICTURE_BYTES = 16 * MAX_UNPACKED_BYTES
_TESTS_PER_ELEMENT = 8  # of where a run lies, in the time that one element takes


class Budget:
    """A small file can draw one part any number of times, so the work is counted as it is done."""

    def __init__(self) -> None:
        self._elements = self._characters = self._picture_bytes = 0

    def elements(self, count: int) -> None:
        self._elements += max(count, 0)
        if self._elements > MAX_ELEMENTS:
            raise UnreadableError(too_many(MAX_ELEMENTS))

    def position_tests(self, count: int) -> None:
        self.elements(count // _TESTS_PER_ELEMENT)

    def characters(self, count: int) -> None:
        self._characters += max(count, 0)
        check_size(self._characters)

    def picture_bytes(self, count: int) -> None:
        self._picture_bytes += count
        if self._picture_bytes > MAX_PICTURE_BYTES:
            raise UnreadableError(
                "its pictures and attachments unpack to more than can be compared"
            )


def _unchecked(function: Any, result: Any = ctypes.c_int) -> Callable[..., Any]:
    """The function without the conversion of its arguments, which takes most of a call's time.

    Handles must be passed as ctypes pointers: a Python integer would be cut to 32 bits.
    """
    return ctypes.PYFUNCTYPE(result)(address(function))


def address(handle: Handle) -> int:
    return ctypes.c_void_p.from_buffer(handle).value or 0


# These are called for each character, text object or point.
object_of_char = _unchecked(raw.FPDFText_GetTextObject, ctypes.c_void_p)
char_is_unmapped = _unchecked(raw.FPDFText_HasUnicodeMapError)
char_code = _unchecked(raw.FPDFText_GetUnicode, ctypes.c_uint)
char_box = _unchecked(raw.FPDFText_GetLooseCharBox)
char_origin = _unchecked(raw.FPDFText_GetCharOrigin)
char_matrix = _unchecked(raw.FPDFText_GetMatrix)
char_size = _unchecked(raw.FPDFText_GetFontSize, ctypes.c_double)
page_object = _unchecked(raw.FPDFPage_GetObject, ctypes.c_void_p)
form_object = _unchecked(raw.FPDFFormObj_GetObject, ctypes.c_void_p)
object_type = _unchecked(raw.FPDFPageObj_GetType)
count_marks = _unchecked(raw.FPDFPageObj_CountMarks)
render_mode = _unchecked(raw.FPDFTextObj_GetTextRenderMode)
clip_of = _unchecked(raw.FPDFPageObj_GetClipPath, ctypes.c_void_p)
count_clip_paths = _unchecked(raw.FPDFClipPath_CountPaths)
count_clip_segments = _unchecked(raw.FPDFClipPath_CountPathSegments)
clip_segment = _unchecked(raw.FPDFClipPath_GetPathSegment, ctypes.c_void_p)
path_segment = _unchecked(raw.FPDFPath_GetPathSegment, ctypes.c_void_p)
segment_point = _unchecked(raw.FPDFPathSegment_GetPoint)
segment_type = _unchecked(raw.FPDFPathSegment_GetType)
structure_child = _unchecked(raw.FPDF_StructElement_GetChildAtIndex, raw.FPDF_STRUCTELEMENT)
_fill_colour = _unchecked(raw.FPDFPageObj_GetFillColor)
_stroke_colour = _unchecked(raw.FPDFPageObj_GetStrokeColor)

PAPER_WHITE = 250  # of 255 in each channel; anything darker can be made out


class Inks:
    """Reads the colours of objects into one buffer."""

    def __init__(self) -> None:
        self._colour = (ctypes.c_uint * 4)()
        self._channels = [ctypes.byref(self._colour, 4 * at) for at in range(4)]

    def of(self, item: Handle, stroke: bool = False) -> str:
        """`clear`, `white` or `dark`."""
        if not (_stroke_colour if stroke else _fill_colour)(item, *self._channels):
            return "dark"
        red, green, blue, alpha = self._colour[:]
        if not alpha:
            return "clear"
        return "white" if red >= PAPER_WHITE and min(green, blue) >= PAPER_WHITE else "dark"

    def fill(self, item: Handle) -> tuple[int, ...]:
        return tuple(self._colour) if _fill_colour(item, *self._channels) else ()


def as_object(pointer: int) -> Handle:
    return ctypes.cast(pointer, raw.FPDF_PAGEOBJECT)


def fetched(function: Any, *arguments: object) -> bytes:
    """From a function that ends in a buffer and its length, and returns the length it needs."""
    size = function(*arguments, None, 0)
    check_size(size)
    buffer = ctypes.create_string_buffer(size)
    function(*arguments, ctypes.cast(buffer, function.argtypes[-2]), size)
    return buffer.raw


def filled(function: Any, *arguments: object) -> bytes:
    """From a function that reports the length it needs through a last argument."""
    size = function.argtypes[-1]._type_()
    if not function(*arguments, None, 0, size):
        return b""
    check_size(size.value)
    buffer = ctypes.create_string_buffer(size.value)
    function(*arguments, ctypes.cast(buffer, function.argtypes[-3]), size.value, size)
    return buffer.raw


def wide(function: Any, *arguments: object) -> str:
    return fetched(function, *arguments).decode("utf-16-le", "replace").replace("\0", "")


def narrow(function: Any, *arguments: object) -> str:
    return fetched(function, *arguments).decode("utf-8", "backslashreplace").replace("\0", "")


def pixels(bitmap: Handle) -> bytes:
    """The contents of a bitmap, which is then released."""
    if not bitmap:
        return b""
    try:
        size = raw.FPDFBitmap_GetStride(bitmap) * raw.FPDFBitmap_GetHeight(bitmap)
        return ctypes.string_at(raw.FPDFBitmap_GetBuffer(bitmap), size)
    finally:
        raw.FPDFBitmap_Destroy(bitmap)
