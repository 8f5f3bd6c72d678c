"""Which text is hidden or struck, from its ink and from what is drawn around it."""

import ctypes
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

from pypdfium2 import raw

from gittoads.formats.extract import Unread, digest_of
from gittoads.formats.pdf import pdfium
from gittoads.formats.pdf.graphics import Graphics
from gittoads.formats.pdf.marks import layers_of
from gittoads.formats.pdf.page import Box, Page, Picture, Run
from gittoads.formats.pdf.runs import Characters

# Above the baseline, in type sizes. Lower is an underline; higher, the rule of the row above.
STRIKE_LOW, STRIKE_HIGH = 0.17, 0.55
MAX_OVERHANG = 3  # type sizes; a rule that runs further past the words at both ends is no strike
SCAN_SHARE = 0.25  # of a page that images must cover for it to be a scan
MIN_LEGIBLE = 0.3  # points, of the type size and of a letter's width
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
MAX_SHAPES_SEARCHED = 200  # under one run; on a page with more, it is taken to lie on one


def mark_hidden(page: Page, runs: list[Run], graphics: Graphics) -> None:
    """Invisible text on an image is what OCR read there, so it stays."""
    inks = pdfium.Inks()
    images = [image.box for image in graphics.images]
    left, bottom, right, top = page.box
    for run in runs:
        source = ctypes.c_void_p(run.source)
        mode = pdfium.render_mode(source)
        if mode == raw.FPDF_TEXTRENDERMODE_FILL:
            ink = inks.of(source)
        elif mode in _UNPAINTED:  # letters that clip show whatever is painted through them
            painted = mode == raw.FPDF_TEXTRENDERMODE_CLIP and _lies_on(run, graphics.backgrounds)
            ink = "dark" if painted else "clear"
        elif (ink := inks.of(source, stroke=True)) != "dark":
            ink = ink if mode == raw.FPDF_TEXTRENDERMODE_STROKE else inks.of(source)
        within = not run.angle and left <= run.left < right and bottom <= run.baseline < top
        tiny = run.size < MIN_LEGIBLE and run.right - run.left < MIN_LEGIBLE * len(run.text)
        switched_off = page.layers_off and not page.layers_off.isdisjoint(layers_of(run.source))
        if tiny or switched_off or not (within or run.box.shared_area(page.box)):
            run.look = "hidden"
        elif ink == "clear" and _lies_on(run, images):
            page.recognised = True
        elif ink == "clear" or (ink == "white" and not _lies_on(run, graphics.backgrounds)):
            run.look = "hidden"
    for image in graphics.images:  # some programs put the text under the scan instead
        large = image.box.shared_area(page.box) > (1 - SCAN_SHARE) * page.box.shared_area(page.box)
        page.recognised |= large and 2 * image.order > len(graphics.order)


def has_sizeless_text(runs: list[Run], graphics: Graphics) -> bool:
    """An object that has a size and gives no run is only a space."""
    matrix, size = raw.FS_MATRIX(), ctypes.c_float()
    for item in map(pdfium.as_object, graphics.order.keys() - {run.source for run in runs}):
        raw.FPDFPageObj_GetMatrix(item, matrix)
        raw.FPDFTextObj_GetFontSize(item, size)
        if not size.value * (matrix.a * matrix.d - matrix.b * matrix.c):
            return True
    return False


def with_clips(runs: list[Run], graphics: Graphics, characters: Characters) -> list[Run]:
    """Hide what lies outside the area that its object may draw in."""
    result: list[Run] = []
    for run in runs:
        clip = graphics.clips.get(run.source)
        if clip and not run.look:
            upright = clip.turned(run.angle)
            if not clip.shared_area(run.box) and run.right > run.left:
                run.look = "hidden"
            elif run.left < upright.left or run.right > upright.right:
                cut = [not upright.left <= x <= upright.right for x in characters.middles(run)]
                result += characters.divided(run, cut, "hidden")
                continue
        result.append(run)
    return result


def _lies_on(run: Run, shapes: list[Box]) -> bool:
    return len(shapes) > MAX_SHAPES_SEARCHED or any(map(run.box.shared_area, shapes))


class _Rows:
    """The runs of one direction, found by their height on the page."""

    def __init__(self, runs: list[Run], budget: pdfium.Budget) -> None:
        self._runs = sorted(runs, key=lambda run: run.baseline)
        self._baselines = [run.baseline for run in self._runs]
        self._budget = budget
        self.largest = max(run.size for run in runs)

    def between(self, low: float, high: float, box: Box) -> Iterator[Run]:
        first, end = bisect_left(self._baselines, low), bisect_right(self._baselines, high)
        self._budget.position_tests(end - first)
        return (r for r in self._runs[first:end] if r.left < box.right and r.right > box.left)


def with_strikes(
    page: Page,
    runs: list[Run],
    rules: list[Box],
    graphics: Graphics,
    characters: Characters,
    budget: pdfium.Budget,
) -> list[Run]:
    """Words that a line or a box crosses in some other way stay text, and the crossing is noted."""
    if not rules and not graphics.covers:
        return runs
    by_angle = defaultdict(list)
    for run in runs:
        if not run.look and run.angle % 90 == 0:
            by_angle[run.angle].append(run)
    strikes: dict[Run, list[Box]] = defaultdict(list)
    for angle, level in by_angle.items():
        rows = _Rows(level, budget)
        for rule in rules:
            upright = rule.turned(angle)
            if not (crossed := _crossed(upright, rows)):
                continue
            before = min(run.left for run in crossed) - upright.left
            after = upright.right - max(run.right for run in crossed)
            if min(before, after) > MAX_OVERHANG * crossed[0].size:
                page.pictures.append(_over_text("a line across text", crossed, rule))
                continue
            for run in crossed:
                strikes[run].append(upright)
        inks, unseen = pdfium.Inks(), {}
        for cover, order, colour in graphics.covers:
            box = cover.turned(angle)
            meeting = [
                run
                for run in rows.between(box.bottom - STRIKE_LOW * rows.largest, box.top, box)
                if box.bottom < run.baseline + STRIKE_LOW * run.size
                and box.top > run.baseline + STRIKE_HIGH * run.size
                and min(box.right, run.right) - max(box.left, run.left) > STRIKE_LOW * run.size
            ]
            covered = [run for run in meeting if graphics.order.get(run.source, order) < order]
            if covered:
                page.pictures.append(_over_text("a box over text", covered, cover))
            for run in meeting:  # the last box behind it decides
                if graphics.order.get(run.source, order) >= order:
                    unseen[run] = colour == inks.fill(ctypes.c_void_p(run.source))
        page.pictures += [
            _over_text("text on a box of its own colour", [run], run.box)
            for run in unseen
            if unseen[run] and inks.of(ctypes.c_void_p(run.source)) == "dark"
        ]
    result: list[Run] = []
    for run in runs:
        if run in strikes:
            result += characters.divided(
                run, _under(characters.middles(run), strikes[run]), "struck"
            )
        else:
            result.append(run)
    return result


def _crossed(rule: Box, rows: _Rows) -> list[Run]:
    if rule.width <= rule.height:
        return []
    height = (rule.bottom + rule.top) / 2
    near = rows.between(height - STRIKE_HIGH * rows.largest, height, rule)
    return [run for run in near if STRIKE_LOW <= (height - run.baseline) / run.size <= STRIKE_HIGH]


def _under(middles: list[float], strikes: list[Box]) -> list[bool]:
    lefts, rights = sorted(box.left for box in strikes), sorted(box.right for box in strikes)
    return [bisect_right(lefts, middle) > bisect_left(rights, middle) for middle in middles]


def _over_text(what: str, runs: list[Run], box: Box) -> Picture:
    """Known by the words, and by where it starts and ends among them."""
    start = min(run.box.left for run in runs)
    key = [run.text for run in runs], round(box.left - start, 0), round(box.width, 0)
    return Picture(Unread(what, digest_of(ascii(key).encode())), box)
