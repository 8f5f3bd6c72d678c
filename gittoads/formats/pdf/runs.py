"""The characters of a page, as runs. A run is measured at its ends, as each call is slow."""

import ctypes
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress, groupby, repeat
from operator import ne

import pypdfium2
from pypdfium2 import raw

from gittoads.formats.outline import Look
from gittoads.formats.pdf import pdfium
from gittoads.formats.pdf.page import Box, Run, turned
from gittoads.formats.symbols import in_font

MAX_SKEW = 5  # degrees; the text of a scan is rarely quite level
MAX_COORDINATE = 1e7  # far off any page, and keeps the arithmetic finite
_PDFIUM_HYPHENS = "\x02\ufffe"  # what it makes of a hyphen at a line's end
_ODD = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\uf8ff\ufffd-\uffff]")
_SYMBOL_FONT = re.compile(r"(?i)symbol|wingdings(?: ?[23])?|webdings|zapfdingbats")
_OPEN_SYMBOL_BULLETS = "\ue00a\ue00b\ue00c"  # LibreOffice's squares and diamond
# A figure at either end may be a line number, so it needs a position of its own.
_OUTER_FIGURES = re.compile(r"(?:([0-9]{1,4})\s+)?(.*?\S)(?:\s\s*?([0-9]{0,3}[05]))?", re.DOTALL)


class Characters:
    def __init__(self, text_page: pypdfium2.PdfTextPage, budget: pdfium.Budget) -> None:
        self._page = ctypes.c_void_p(pdfium.address(text_page.raw))
        count = max(text_page.count_chars(), 0)
        budget.characters(count)
        self._text: str = text_page.get_text_range(errors="replace") if count else ""
        if len(self._text) != count or "\ufffd" in self._text:  # it left some out, or paired them
            codes = map(pdfium.char_code, repeat(self._page), range(count))
            self._text = "".join(chr(code) if code < 0x110000 else "\ufffd" for code in codes)
        flags = map(pdfium.char_is_unmapped, repeat(self._page), range(count))
        self._unmapped = set(compress(range(count), flags))
        self.unmapped_sources: dict[int, None] = {}  # text objects with such a glyph, in order
        self._box, self._matrix = (ctypes.c_float * 4)(), (ctypes.c_float * 6)()
        self._origin = (ctypes.c_double * 2)()
        self._origin_y = ctypes.byref(self._origin, 8)
        # The code of an unmapped glyph may be that of a space, and must not be stripped as one.
        self._codes = self._text
        if self._unmapped:
            self._text = "".join(
                "\ufffd" if at in self._unmapped and char != " " and char.isspace() else char
                for at, char in enumerate(self._text)
            )

    def runs(self) -> list[Run]:
        count = len(self._text)
        sources = list(map(pdfium.object_of_char, repeat(self._page), range(count)))
        starts = list(compress(range(count), map(ne, sources, [-1, *sources])))
        runs: list[Run] = []
        end = 0
        for start, stop in zip(starts, [*starts[1:], count], strict=False):
            piece = self._text[start:stop]
            if not (text := piece.strip()):
                continue
            start += piece.index(text)
            # PDFium's own line breaks are not trusted: it puts them around raised text.
            spaced = start > end and self._text[end:start] != "\r\n"
            for at, part in _parts(text):
                runs.append(self._run(start + at, part, sources[start] or 0, spaced or at > 0))
            end = start + len(text)
        return runs

    def _run(self, start: int, text: str, source: int, spaced: bool) -> Run:
        page = self._page
        pdfium.char_matrix(page, start, self._matrix)
        a, b, c, d = self._matrix[:4]
        size = pdfium.char_size(page, start)
        angle = 0 if not b and a * size > 0 else _angle(a * size, b * size)
        size = abs(size * (a * d - b * c)) / (math.hypot(a, b) or 1)
        pdfium.char_origin(page, start, self._origin, self._origin_y)
        left, baseline = turned(self._origin[0], self._origin[1], angle) if angle else self._origin
        other, right = self._extent(start + len(text) - 1, angle)
        if other < left:  # written from right to left
            left, right = other, self._extent(start, angle)[1]
        if not abs(left) + abs(right) + abs(baseline) + size < MAX_COORDINATE:
            left = right = baseline = size = MAX_COORDINATE
        return Run(text, left, right, baseline, size or 1, angle, spaced, start, source)

    def _extent(self, index: int, angle: int) -> tuple[float, float]:
        box = self._box
        pdfium.char_box(self._page, index, box)
        if not angle:
            return box[0], box[2]
        upright = Box(box[0], box[3], box[2], box[1]).turned(angle)
        return upright.left, upright.right

    def middles(self, run: Run) -> list[float]:
        """Where each character of a run is."""
        indices = range(run.start, run.start + len(run.text))
        return [sum(self._extent(index, run.angle)) / 2 for index in indices]

    def divided(self, run: Run, marked: list[bool], look: Look) -> Iterator[Run]:
        """The run in parts, of which those with marked characters get the look."""
        at = end = 0
        for is_marked, group in groupby(marked):
            piece = run.text[at : at + len(list(group))]
            if text := piece.strip():
                first = at + piece.index(text)
                spaced = first > end if first else run.spaced
                part = self._run(run.start + first, text, run.source, spaced)
                yield replace(part, baseline=run.baseline, look=look if is_marked else run.look)
                end = first + len(text)
            at += len(piece)

    def spell(self, run: Run) -> None:
        """Name the glyphs that are no characters. Indices into the run are void after this."""
        indices = range(run.start, run.start + len(run.text))
        if self._unmapped and not self._unmapped.isdisjoint(indices):
            self.unmapped_sources[run.source] = None
        if run.text.isprintable() and "\ufffd" not in run.text:
            return

        def spelled(match: re.Match[str]) -> str:
            index = run.start + match.start()
            char = self._codes[index]
            if index not in self._unmapped:
                if char in _PDFIUM_HYPHENS and index == indices[-1]:
                    return "-"
                if "\ud800" <= char <= "\udfff":
                    return char
                if char in _OPEN_SYMBOL_BULLETS and "OpenSymbol" in _font_name(run.source):
                    return "•"
                if (known := in_font(char, _symbol_font(run.source))) != char:
                    return known
            self.unmapped_sources[run.source] = None
            return f"[glyph {ord(char):02X}]"

        text = _ODD.sub(spelled, run.text)
        run.text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _parts(text: str) -> list[tuple[int, str]]:
    if " " not in text or not (text[0].isdigit() or text[-1] in "05"):
        return [(0, text)]
    match = _OUTER_FIGURES.fullmatch(text)
    assert match
    return [(match.start(group), match[group]) for group in (1, 2, 3) if match[group]]


def _angle(x: float, y: float) -> int:
    degrees = math.degrees(math.atan2(y, x))
    if math.isnan(degrees):
        return 0
    square = 90 * round(degrees / 90)
    return (square if abs(degrees - square) <= MAX_SKEW else round(degrees)) % 360


def _font_name(source: int) -> str:
    font = raw.FPDFTextObj_GetFont(pdfium.as_object(source))
    return pdfium.narrow(raw.FPDFFont_GetBaseFontName, font)


def _symbol_font(source: int) -> str:
    match = _SYMBOL_FONT.search(_font_name(source))
    return re.sub(r"(?<=s)(?=\d)", " ", match[0]) if match else ""
