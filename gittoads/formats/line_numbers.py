"""The numbers that US states type before each line of a bill in plain text."""

import re
from itertools import pairwise

MIN_LINES = 10
# A line this long that stops in mid-sentence was wrapped. Below this share of such lines, the
# numbers may be those of a list.
FULL_LINE_CHARS, MAX_LINE_CHARS = 35, 130
MIN_WRAPPED_SHARE = 0.2

_LINE = r"(?m)^[ \t\f\xa0]*+(?:\d{1,4}-)?(\d{1,4})(?:[ \t\xa0]++(.*)|$)"
_FIRST_LINES = re.compile(r"\n[ \t\f\xa0]*+(?:\d{1,4}-)?9[ \t\xa0].*\n\s*+(?:\d{1,4}-)?10[ \t\xa0]")


def without_line_numbers(text: str) -> tuple[str, list[int]]:
    """The text with them blanked, and the numbers. They count from 1, perhaps on each page."""
    lines = _counted(text) if _FIRST_LINES.search(text) else []
    texts = [(line[2] or "").rstrip() for line in lines]
    wrapped = sum(
        FULL_LINE_CHARS <= len(one) <= MAX_LINE_CHARS and one[-1].isalpha() and other[:1].islower()
        for one, other in pairwise(texts)
    )
    are_most = 2 * sum(map(len, texts)) > len(" ".join(text.split())) if lines else False
    if len(lines) < MIN_LINES or wrapped < MIN_WRAPPED_SHARE * len(lines) or not are_most:
        return text, []
    parts, done = [], 0
    for line in lines:
        parts += [text[done : line.start()], " " * (line.end(1) - line.start())]
        done = line.end(1)
    return "".join([*parts, text[done:]]), [int(line[1]) for line in lines]


def _counted(text: str) -> list[re.Match[str]]:
    lines: list[re.Match[str]] = []
    for line in re.finditer(_LINE, text):
        number, last = int(line[1]), int(lines[-1][1]) if lines else 0
        if number == 1 and last == 1:
            lines.pop()  # that was the number of the page
        if number in (1, last + 1):
            lines.append(line)
    return lines
