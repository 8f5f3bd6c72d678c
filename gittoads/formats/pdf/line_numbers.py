"""Take off the numbers that count the lines, by ones or fives, in a column beside the text."""

import re
from bisect import bisect_left
from itertools import pairwise

from gittoads.formats.extract import Aside, series
from gittoads.formats.pdf.page import Line, Page, text_of

# Lines from one number to the next, by the step. Blank lines and headings may or may not count.
_LINES_BETWEEN = {1: range(1, 2), 5: range(3, 9)}
MIN_NUMBERED_SHARE = 0.1  # of all lines; fewer numbers are a list or a table
MIN_MIDWAY_SHARE = 0.1  # of the numbers, that must fall in the middle of a sentence
_NUMBER = re.compile("[0-9]{1,4}")
_LEFT, _RIGHT = 0, -1


def take_line_numbers(pages: list[Page]) -> list[Aside]:
    aside = []
    for end in (_LEFT, _RIGHT):
        joined = [_with_loose_numbers(page.lines, end) for page in pages]
        found = [_column(lines, end) for lines in joined]
        if not _count_lines(joined, found, end):
            continue
        counts: list[tuple[int, list[int]]] = []  # each with the page on which it starts
        for page, lines, column, numbers in zip(
            pages, joined, found, _in_sequence(found), strict=True
        ):
            for number in (column[at] for at in sorted(numbers)):
                if not counts or number <= counts[-1][1][-1]:
                    counts.append((page.number, []))
                counts[-1][1].append(number)
            page.lines = []
            for at, line in enumerate(lines):
                if at not in numbers:
                    page.lines.append(line)
                elif rest := line.runs[1:] if end == _LEFT else line.runs[:-1]:
                    page.lines.append(Line(rest))
        aside += [item for start, count in counts for item in series("lines", count, start)]
    return aside


def _with_loose_numbers(lines: list[Line], end: int) -> list[Line]:
    """Word processors draw the numbers apart from their lines. Put each with its own."""
    loose = [line for line in lines if _NUMBER.fullmatch(line.text)]
    if not loose:
        return lines
    worded = [line for line in lines if not _NUMBER.fullmatch(line.text)]
    worded.sort(key=lambda line: (line.baseline, line.left))
    baselines = [line.baseline for line in worded]
    partners: dict[Line, Line] = {}
    for number in loose:
        at = bisect_left(baselines, number.baseline - number.size / 2)
        if at < len(worded) and baselines[at] < number.baseline + number.size / 2:
            line = worded[at]
            if number.right < line.left if end == _LEFT else number.left > line.right:
                partners.setdefault(line, number)
    moved = set(partners.values())
    result = []
    for line in lines:
        if line in partners:
            first, second = (partners[line], line) if end == _LEFT else (line, partners[line])
            second.runs[0].spaced = True
            result.append(Line(first.runs + second.runs))
        elif line not in moved:
            result.append(line)
    return result


def _column(lines: list[Line], end: int) -> dict[int, int]:
    """The figures at one end of the lines that stand clear of the text, by their line's index."""
    numbers = {
        at: int(run.text)
        for at, line in enumerate(lines)
        if _NUMBER.fullmatch((run := line.runs[end]).text)
        and run.source
        and (len(line.runs) == 1 or line.runs[1 if end == _LEFT else -1].spaced)
    }
    worded = [lines[at].runs for at in numbers if len(lines[at].runs) > 1]
    if end == _LEFT:
        edge = min((runs[1].left for runs in worded), default=float("inf"))
        return {at: n for at, n in numbers.items() if lines[at].runs[0].right < edge}
    rights = [runs[-2].right for runs in worded]
    rights += [line.right for at, line in enumerate(lines) if at not in numbers]
    edge = max(rights, default=0.0)
    return {at: n for at, n in numbers.items() if lines[at].runs[-1].left > edge and n % 5 == 0}


def _count_lines(pages: list[list[Line]], found: list[dict[int, int]], end: int) -> bool:
    steps = [
        after - at in _LINES_BETWEEN.get(later - number, ())
        for numbers in found
        for (at, number), (after, later) in pairwise(numbers.items())
    ]
    if sum(steps) < max(2, len(steps) / 2, MIN_NUMBERED_SHARE * sum(map(len, pages))):
        return False
    # Paragraphs are numbered where a sentence starts, lines also in the middle of one.
    midway = sum(
        at > 0
        and len(lines[at].runs) > 1
        and not lines[at - 1].text.endswith((".", ":", ";", ",", "。"))
        and not text_of(lines[at].runs[end == _LEFT :])[:1].isupper()
        for lines, numbers in zip(pages, found, strict=True)
        for at in numbers
    )
    return midway >= MIN_MIDWAY_SHARE * len(steps)


def _in_sequence(found: list[dict[int, int]]) -> list[set[int]]:
    """A figure that neither starts nor continues the count is text, wherever it stands."""
    numbers = [(page, at, n) for page, column in enumerate(found) for at, n in column.items()]
    result: list[set[int]] = [set() for _ in found]
    for index, (page, at, number) in enumerate(numbers):
        before = (number - other for _, _, other in numbers[max(index - 2, 0) : index])
        after = (other - number for _, _, other in numbers[index + 1 : index + 3])
        if number in _LINES_BETWEEN or any(step in _LINES_BETWEEN for step in (*before, *after)):
            result[page].add(at)
    return result
