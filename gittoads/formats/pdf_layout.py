"""Turn printed pages back into paragraphs: no running heads, line numbers or hyphenation."""

import re
from collections import Counter
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from gittoads.formats.outline import Outline
from gittoads.labels import is_labelled, split_heading

LINE_END_HYPHEN = "\ufffe"  # PDFium's mark
MARGIN_LINES = 3  # how far from the top or bottom of a page a running head can be
_PAGE_NUMBER = re.compile(r"[-–— ]*(?:(?:page|seite|p\.) *)?#(?: *(?:/|of|von|de|sur) *#)?[-–— ]*")
_ENUMERATOR = re.compile(r"[‘“\"']*(?:\(\w{1,4}\)|\w{1,3}[.)°]) ")


class Line(NamedTuple):
    text: str
    left: float
    right: float
    bottom: float
    height: float
    first_word_end: float
    second_word_start: float
    margin: int  # 1 at the top of the page, -1 at its foot, 0 between


def reflow(pages: list[list[Line]]) -> Outline:
    outline = Outline()
    pages = _without_line_numbers(_without_running_heads(pages, outline))
    text = " ".join(line.text for page in pages for line in page).lower()
    known = Counter(re.findall(rf"(?<![\w{LINE_END_HYPHEN}])(?<!{LINE_END_HYPHEN} )\w+", text))
    known.update(re.findall(r"(?=\b(\w+-\w+))", text))
    previous: Line | None = None
    for number, page in enumerate(pages, 1):
        if not page:
            continue
        steps = [a.bottom - b.bottom for a, b in pairwise(page) if a.bottom > b.bottom]
        leading = median(steps) if steps else 0.0
        margin = max(line.right for line in page)
        for index, line in enumerate(page):
            if previous and previous.text.endswith((LINE_END_HYPHEN, "-", "\xad")):
                outline.write(_hyphen(previous.text, line.text, known))
            elif previous and _starts_paragraph(previous, line, leading if index else 0, margin):
                outline.close()
            else:
                outline.write(" ")
            outline.write(line.text.rstrip(LINE_END_HYPHEN + "-\xad"), number)
            previous = line
    return outline


def _hyphen(before: str, after: str, known: Counter[str]) -> str:
    """What a hyphen at a line's end becomes: nothing, unless it belongs to the word."""
    head, tail = re.search(r"(\w*).$", before[-60:]), re.match(r"\w*", after)
    first, second = head[1] if head else "", tail[0] if tail else ""
    if not first or second in ("and", "or", "und", "oder", "bzw", "sowie"):
        joined = known[(first + second).lower()]
        return "" if first and joined else "- " if first or before[-2:-1] == " " else "-"
    if (
        not (first[-1].isalpha() and second[:1].isalpha())
        or first[-1].islower() != second[0].islower()
    ):
        return "-" if len(first) > 1 or not second[:1].islower() else ""
    first, second = first.lower(), second.lower()
    whole, compound = known[first + second], known[f"{first}-{second}"]
    if whole or compound:
        return "-" if compound > whole else ""
    both_are_words = min(len(first), len(second)) > 3 and known[first] and known[second]
    return "-" if both_are_words or first in ("non", "self") else ""


def _starts_paragraph(previous: Line, line: Line, leading: float, margin: float) -> bool:
    if leading and previous.bottom - line.bottom > 1.4 * leading:
        return True
    if line.text[0].islower() and not _ENUMERATOR.match(line.text):
        return False
    ends = previous.text.rstrip("’”\"')").endswith((".", ":", ";", "—", "; and", "; or", "。"))
    short = previous.right + (line.first_word_end - line.left) + 2 * line.height < margin
    if previous.text.isupper() and line.text.isupper():
        return any(is_labelled(text) for text in (previous.text, line.text))
    opens = line.left > previous.left + 0.5 * line.height or _ENUMERATOR.match(line.text)
    return short or (ends and bool(opens or is_labelled(line.text)))


def _margins(page: list[Line]) -> list[list[Line]]:
    """The lines in the top and in the bottom margin, from the edge of the page inwards."""
    downward = sorted(page, key=lambda line: -line.bottom)
    return [
        [line for line in downward[::side] if line.margin == side][:MARGIN_LINES]
        for side in (1, -1)
    ]


def _shape(line: Line) -> str:
    return re.sub(r"\d+", "#", " ".join(line.text.lower().split()))


def _numbers(line: Line) -> list[int]:
    return [int(digits) for digits in re.findall(r"[0-9]{1,9}", line.text)]


def _identities(line: Line, page: int) -> set[object]:
    """What a running head keeps from page to page: all of it, or all but a number that counts."""
    numbers = _numbers(line)
    counting = (
        (at, number - page, *numbers[:at], *numbers[at + 1 :]) for at, number in enumerate(numbers)
    )
    return {(None, *numbers), *counting}


def _without_running_heads(pages: list[list[Line]], outline: Outline) -> list[list[Line]]:
    """Drop what recurs at the same height near the top or bottom of the pages."""
    seen = Counter(
        key
        for number, page in enumerate(pages)
        for key in {
            (_shape(line), round(line.bottom / 8) + near, identity)
            for side in _margins(page)
            for line in side
            for identity in _identities(line, number)
            for near in (-1, 0, 1)
        }
    )
    recurring = {key for key, count in seen.items() if count >= max(2, 0.3 * len(pages))}
    running = {key[:2] for key in recurring}

    def is_furniture(line: Line) -> bool:
        shape = _shape(line)
        if _PAGE_NUMBER.fullmatch(shape) and (shape != "#" or len(line.text) < 4):
            return True
        if "#" in shape and is_labelled(line.text) and not split_heading(line.text).title:
            return False  # `Article 3` at the top of several pages
        return (shape, round(line.bottom / 8)) in running

    cleaned = []
    for page in pages:
        dropped = set()
        for side in _margins(page):
            for line in side:
                if not is_furniture(line):
                    break
                dropped.add(line)
                if (_shape(line), round(line.bottom / 8), (None, *_numbers(line))) in recurring:
                    outline.aside("header or footer", line.text, 0)
        # A printer's slug runs up the margin, so it is neither at the top nor at the bottom.
        dropped |= {
            line
            for line in page
            if line.right - line.left < 2 * line.height and len(line.text) > 20
        }
        cleaned.append([line for line in page if line not in dropped])
    return cleaned


def _without_line_numbers(pages: list[list[Line]]) -> list[list[Line]]:
    """Drop numbers that count the lines, by ones or fives, in a column left of the text."""

    def numbered(page: list[Line]) -> dict[int, int]:
        heads = {at: line.text.partition(" ")[0] for at, line in enumerate(page)}
        numbers = {at: int(head) for at, head in heads.items() if re.fullmatch("[0-9]{1,4}", head)}
        starts = [page[at].second_word_start for at in numbers if " " in page[at].text]
        column = min(starts, default=float("inf"))
        return {at: number for at, number in numbers.items() if page[at].first_word_end < column}

    found = [numbered(page) for page in pages]
    steps = [
        later - number in (1, 5) and after - at == later - number
        for numbers in found
        for (at, number), (after, later) in pairwise(numbers.items())
    ]
    lines = sum(map(len, pages))
    # Paragraphs are numbered where a sentence starts, lines also in the middle of one.
    midway = sum(
        at > 0
        and not page[at - 1].text.endswith((".", ":", ";", ",", "。"))
        and not page[at].text.partition(" ")[2].lstrip()[:1].isupper()
        for page, numbers in zip(pages, found, strict=True)
        for at in numbers
    )
    if sum(steps) < max(2, len(steps) / 2, lines / 10) or midway < len(steps) / 10:
        return pages
    cleaned = []
    for page, numbers in zip(pages, found, strict=True):
        kept = [
            line._replace(
                text=line.text.partition(" ")[2].strip(),
                left=line.second_word_start,
                first_word_end=line.second_word_start + 4 * line.height,
            )
            if at in numbers
            else line
            for at, line in enumerate(page)
        ]
        cleaned.append([line for line in kept if line.text])
    return cleaned
