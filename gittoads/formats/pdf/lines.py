"""Put runs together into lines, and find those that are raised or lowered."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import groupby, pairwise

from gittoads.characters import RIGHT_TO_LEFT
from gittoads.formats.pdf.graphics import bounds
from gittoads.formats.pdf.page import Line, Run
from gittoads.formats.pdf.pdfium import as_object

# All in type sizes.
LINE_STEP = 0.62  # a baseline that moves further starts a line; exponents stay below it
WORD_GAP = 0.2  # a wider gap divides words; kerning and italic corrections stay below it
RAISED, LOWERED = 0.18, -0.08  # smaller type that is shifted less is only badly aligned
SMALLER = 0.92  # of the size beside it
MAX_SHIFTED_CHARS = 24  # more is a neighbouring cell or a marginal note, not an exponent
REPEAT_REACH = 6  # text objects; how far back PDFium looks for one that is the same
_RIGHT_TO_LEFT = re.compile(f"[{RIGHT_TO_LEFT}]")


def with_repeats(runs: list[Run], order: dict[int, int]) -> list[Run]:
    """Restore a line that repeats the one close above it, which PDFium drops as false bold."""
    found = defaultdict(list)
    for run in runs:
        found[run.source].append(run)
    sources = list(order)
    repeats: dict[int, list[Run]] = defaultdict(list)  # by the object that they come after
    last = 0
    for at, source in enumerate(sources):
        if source in found:
            last = source
            continue
        box = bounds(as_object(source))
        for other in reversed(sources[max(at - REPEAT_REACH, 0) : at] if box.height else ()):
            twin = bounds(as_object(other))
            same = abs(twin.width - box.width) + abs(twin.height - box.height) < 0.01
            if same and other in found:
                step = box.bottom - twin.bottom
                if abs(step) > LINE_STEP * box.height:
                    found[source] = [
                        replace(run, baseline=run.baseline + step, source=source, spaced=True)
                        for run in found[other]
                    ]
                    repeats[last] += found[source]
                break
    if not repeats:
        return runs
    result = []
    for run in runs:
        result.append(run)
        if run is found[run.source][-1]:
            result += repeats.get(run.source, ())
    return result


def in_drawing_order(runs: list[Run], order: dict[int, int]) -> list[Run]:
    """PDFium sorts neighbours from left to right, which shuffles text that is turned."""
    result: list[Run] = []
    for angle, group in groupby(runs, lambda run: run.angle):
        stretch = list(group)
        if angle:
            stretch.sort(key=lambda run: order.get(run.source, 0))
            for before, run in pairwise(stretch):
                if (
                    run.source != before.source
                    and run.left - before.right < run.size * WORD_GAP / 2
                ):
                    run.spaced = False
        result += stretch
    return result


def lines_of(runs: list[Run], find_shifts: bool) -> list[Line]:
    groups: list[list[Run]] = []
    anchor = None  # the last run that is not in smaller type
    for run in runs:
        if anchor and _continues(groups[-1][-1], anchor, run):
            before = groups[-1][-1]
            gap = max(run.left - before.right, before.left - run.right)
            run.spaced = run.spaced or gap > WORD_GAP * max(run.size, before.size)
            groups[-1].append(run)
            if run.size >= SMALLER * anchor.size or run.baseline == anchor.baseline:
                anchor = run
        else:
            groups.append([run])
            anchor = run
    lines = [Line(group) for group in groups]
    if find_shifts:
        for line in lines:
            _mark_shifts(line)
    return lines


def _continues(before: Run, anchor: Run, run: Run) -> bool:
    if run.angle != before.angle:
        return False
    size = max(run.size, anchor.size)
    step = abs(run.baseline - anchor.baseline)
    if step > LINE_STEP * size:
        return False
    goes_back = run.left < before.left - size or (run.left < before.right - 2 * size)
    return not (goes_back and step > 1 and not _RIGHT_TO_LEFT.search(before.text + run.text))


def _mark_shifts(line: Line) -> None:
    runs = line.runs
    if all(run.baseline == line.baseline for run in runs):
        return
    base = None  # the nearest run before that stands on the line
    for at, run in enumerate(runs):
        other = base or next(
            (r for r in runs[at + 1 : at + 4] if r.size * SMALLER > run.size), None
        )
        if other and run.source and not run.look and len(run.text) <= MAX_SHIFTED_CHARS:
            shift = (run.baseline - other.baseline) / other.size
            smaller = run.size < SMALLER * other.size
            touches = not run.spaced and run.size <= other.size and abs(shift) > RAISED
            near = not base or run.left - runs[at - 1].right < other.size
            if near and (smaller or touches) and not LOWERED <= shift <= RAISED:
                run.look = "raised" if shift > 0 else "lowered"
                continue
        if run.source:
            base = run
