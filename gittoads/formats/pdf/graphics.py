"""What a page draws beside its text: rules, filled areas, images and drawings."""

import ctypes
import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from pypdfium2 import PdfMatrix, raw

from gittoads.formats.extract import Unread, digest_of
from gittoads.formats.pdf import pdfium
from gittoads.formats.pdf.page import Box, Picture, box_around
from gittoads.formats.pdf.pdfium import Handle

IMAGE, DRAWING = "an image", "a drawing"
MAX_RULE_WIDTH = 2.5  # points; anything thicker is an area
MAX_SLOPE = 0.3  # points by which a side of a box may be off level or off upright
MAX_BOX_POINTS = 5  # a filled outline with more, even if all square, may be a letter
MAX_CLIP_POINTS = 20  # enough for a box with round corners; others are taken to cut nothing
MAX_TICK_SIDE = 10  # points; a filled square this small marks a choice, and shades no cell
DRAWING_GRID = 0.5  # points; a finer one takes a producer's rounding for a change
GRID_OFFSET = 0.1313  # points; any odd figure, to keep round ones off the lines of that grid
MAX_RENDERED_PIXELS = 1_000_000  # larger images are known by their data alone, for speed
RENDERED_SIDE = 256  # pixels

_Point = tuple[float, float]


class Area(NamedTuple):
    box: Box
    order: int
    colour: tuple[int, ...] = ()


class Graphics:
    def __init__(self, document: Handle, page: Handle, budget: pdfium.Budget) -> None:
        self._document, self._page, self._budget = document, page, budget
        self._inks = pdfium.Inks()
        self.order: dict[int, int] = {}  # of the text objects, by their addresses
        self.clips: dict[int, Box] = {}  # around all that may be drawn of a text object
        self.rules: list[Box] = []
        self.backgrounds: list[Box] = []  # on which white text can be seen
        self.covers: list[Area] = []  # opaque boxes
        self.images: list[Area] = []
        self.pictures: list[Picture] = []

    def read_page(self) -> None:
        count = raw.FPDFPage_CountObjects(self._page)
        self._budget.elements(count)
        self.read((pdfium.page_object(self._page, at) for at in range(count)), PdfMatrix())

    def read(self, pointers: Iterable[int], outer: PdfMatrix, clip: Box | None = None) -> None:
        """PDFium parses forms only some dozens deep, which bounds the recursion."""
        for pointer in pointers:
            kind = pdfium.object_type(ctypes.c_void_p(pointer))
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                self.order[pointer] = len(self.order)
                if box := self._clip(pointer, outer, clip):
                    self.clips[pointer] = box
                continue
            item = pdfium.as_object(pointer)
            own = raw.FS_MATRIX(1, 0, 0, 1, 0, 0)
            raw.FPDFPageObj_GetMatrix(item, own)
            matrix = PdfMatrix.from_raw(own).multiply(outer)
            if kind == raw.FPDF_PAGEOBJ_FORM:
                count = raw.FPDFFormObj_CountObjects(item)
                self._budget.elements(count)
                inner = [pdfium.form_object(item, ctypes.c_ulong(at)) for at in range(count)]
                self.read(inner, matrix, self._clip(pointer, outer, clip))
            elif kind == raw.FPDF_PAGEOBJ_PATH:
                self._path(item, matrix)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                self._image(item, Box(*matrix.on_rect(0, 0, 1, 1)))
            else:  # a gradient
                self.backgrounds.append(Box(*outer.on_rect(*bounds(item))))

    def _clip(self, pointer: int, matrix: PdfMatrix, box: Box | None) -> Box | None:
        """PDFium has already dropped a rectangle that cuts nothing off."""
        clip = ctypes.c_void_p(pdfium.clip_of(ctypes.c_void_p(pointer)))
        for path in range(pdfium.count_clip_paths(clip)):
            count = pdfium.count_clip_segments(clip, path)
            self._budget.elements(1)
            if 0 < count <= MAX_CLIP_POINTS:
                point, points = (ctypes.c_float * 2)(), []
                for at in range(count):
                    segment = ctypes.c_void_p(pdfium.clip_segment(clip, path, at))
                    pdfium.segment_point(segment, point, ctypes.byref(point, 4))
                    points.append(matrix.on_point(*point))
                box = box_around(points).within(box) if box else box_around(points)
        return box

    def _image(self, item: Handle, box: Box) -> None:
        data = pdfium.fetched(raw.FPDFImageObj_GetImageDataRaw, item)
        width, height = ctypes.c_uint(), ctypes.c_uint()
        raw.FPDFImageObj_GetImagePixelSize(item, width, height)
        self._budget.picture_bytes(len(data))
        if (area := width.value * height.value) <= MAX_RENDERED_PIXELS:
            # Its mask and palette are not in its data. A fixed size makes its place immaterial.
            self._budget.picture_bytes(area + RENDERED_SIDE**2)
            raw.FPDFImageObj_SetMatrix(item, RENDERED_SIDE, 0, 0, RENDERED_SIDE, 0, 0)
            bitmap = raw.FPDFImageObj_GetRenderedBitmap(self._document, self._page, item)
            data += pdfium.pixels(bitmap)
        self.images.append(Area(box, len(self.order)))
        self.backgrounds.append(box)
        self.pictures.append(Picture(Unread(IMAGE, digest_of(data)), box))

    def _path(self, item: Handle, matrix: PdfMatrix) -> None:
        fills, strokes = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(item, fills, strokes)
        fill = self._inks.of(item) if fills.value else "clear"
        stroked = bool(strokes.value) and self._inks.of(item, stroke=True) == "dark"
        drawn: list[list[_Point]] = []
        outlines = list(self._outlines(item, matrix))
        for points, curved in outlines:
            box = box_around(points)
            if fill == "dark":
                self.backgrounds.append(box)
            thin = min(box.width, box.height) <= MAX_RULE_WIDTH < max(box.width, box.height) / 2
            square = not curved and all(map(_is_square, pairwise(points)))
            if not (thin or (square and (fill == "clear" or len(points) <= MAX_BOX_POINTS))):
                drawn.append(points)
            elif min(box.width, box.height) <= MAX_RULE_WIDTH:
                self.rules += [box] * (stroked or fill == "dark")
            elif fill == "dark" and box.width <= MAX_TICK_SIDE and abs(box.width - box.height) < 1:
                drawn.append(points)
            elif fill != "clear" and not raw.FPDFPageObj_HasTransparency(item):
                colour = self._inks.fill(item) if len(outlines) == 1 else ()  # else maybe a frame
                self.covers.append(Area(box, len(self.order), colour))
        if drawn:
            every = [point for points, _ in outlines for point in points]
            self.pictures.append(Picture(Unread(DRAWING, shape_digest(every)), box_around(every)))

    def _outlines(self, item: Handle, matrix: PdfMatrix) -> Iterator[tuple[list[_Point], bool]]:
        """The points of each part of a path, and whether it has a curve."""
        count = raw.FPDFPath_CountSegments(item)
        self._budget.elements(count)
        a, b, c, d, e, f = matrix.get()
        point = (ctypes.c_float * 2)()
        second = ctypes.byref(point, 4)
        points: list[_Point] = []
        curved = False
        for index in range(count):
            segment = ctypes.c_void_p(pdfium.path_segment(item, index))
            kind = pdfium.segment_type(segment)
            if kind == raw.FPDF_SEGMENT_MOVETO and points:
                yield points, curved
                points, curved = [], False
            curved = curved or kind == raw.FPDF_SEGMENT_BEZIERTO
            pdfium.segment_point(segment, point, second)
            x, y = point[0], point[1]
            x, y = a * x + c * y + e, b * x + d * y + f
            if math.isfinite(x + y):
                points.append((x, y))
        if points:
            yield points, curved


def bounds(item: Handle) -> Box:
    sides = [ctypes.c_float() for _ in range(4)]
    raw.FPDFPageObj_GetBounds(item, *sides)
    return Box(*(side.value for side in sides))


def shape_digest(points: list[_Point]) -> bytes:
    """The same wherever the shape is."""
    x0, y0 = points[0]
    cells = [
        ((x - x0 + GRID_OFFSET) // DRAWING_GRID, (y - y0 + GRID_OFFSET) // DRAWING_GRID)
        for x, y in points
    ]
    return digest_of(repr(cells).encode())


def _is_square(side: tuple[_Point, _Point]) -> bool:
    (x0, y0), (x1, y1) = side
    return min(abs(x1 - x0), abs(y1 - y0)) <= MAX_SLOPE
