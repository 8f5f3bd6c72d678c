"""Sections that have a number and no word, as in Britain, Ireland, India and most contracts."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from gittoads.characters import FILLER, tidy
from gittoads.labels import MAX_HEADING_CHARS, Heading
from gittoads.numerals import Number, comes_next
from gittoads.text.blocks import Layout
from gittoads.text.headings import is_title, opens_in_lower_case
from gittoads.text.mark import Evidence, Mark, Marks, mark_of
from gittoads.text.quotations import quotations

MAX_GAP = 5  # numbers that may be missing between two sections
MIN_PLAIN_SECTIONS = 5  # numbered paragraphs with nothing else to show that they are sections
MAX_CAPTION_WORDS = 8  # of a title in capitals that only a full stop parts from the text
PLAIN, LIKELY = 1, 4  # weights, so that a series prefers a line that looks like a heading

_LINE = (
    rf"(?m)^[ \t]*(?P<bold>{FILLER}+)?(?P<label>\d{{1,4}}(?:-?[A-Z]{{1,3}}|[a-zא-ת]\d?)?)"
    rf"{FILLER}*(?P<dot>\\?\.{FILLER}*)?(?:[—–-](?=\()|[^\S\n]+|$)(?P<rest>.*)"
)
_SUBSECTION = r"\((?:1|a|א)\)"
# 5. Powers of entry.—(1) An officer
_CAPTION = r"((?:[^.]|\.(?! )){3,120}?)\.(?:( ?[—–]|-+) ?| (?=[A-Z(]))"


class _Line(NamedTuple):
    start: int
    mark: Mark
    weight: int
    has_subsections: bool


def bare_sections(found: Marks, text: str, layout: Layout) -> Marks:
    """They are looked for outside all other provisions, before the first of those or an annex."""
    ends = (
        start
        for start, mark in found.items()
        if mark.role in ("provision", "annex") or (mark.kind and not mark.role)
    )
    stop = next(ends, layout.firsts[-1])
    if stop < layout.firsts[-1] and found[stop].role != "annex" and 2 * stop < layout.firsts[-1]:
        return {}
    lines = list(_lines(text, layout, stop))
    series = _longest_series(lines)
    likely = sum(line.weight == LIKELY for line in series)
    if any(line.has_subsections for line in series):
        is_sure = 3 * likely >= len(series) or len(series) >= MIN_PLAIN_SECTIONS
    elif 2 * likely > len(series):
        is_sure = len(series) > 1
    else:
        series = [line for line in series if line.mark.evidence == Evidence.OPENS_PARAGRAPH]
        is_whole = stop == layout.firsts[-1] and 5 * len(series) >= 4 * len(lines)
        is_sure = is_whole and len(series) >= MIN_PLAIN_SECTIONS
    return {line.start: line.mark for line in series if line.start not in found} if is_sure else {}


def _lines(text: str, layout: Layout, stop: int) -> Iterator[_Line]:
    start = layout.offsets[0]
    end = layout.line_start(stop) if stop < layout.firsts[-1] else len(text)
    matches = list(re.compile(_LINE).finditer(text, start, end))
    quoted = [at for span in quotations(text, start, end) for at in span] if matches else []
    for match in matches:
        label, rest = match["label"], tidy(match["rest"][:MAX_HEADING_CHARS])
        if opens_in_lower_case(rest) or bisect_right(quoted, match.start("label")) % 2:
            continue
        below = tidy(text[match.end() : match.end() + MAX_HEADING_CHARS]).lstrip("-=_ ")
        title, body = _title_and_text(label, rest, below, bool(match["dot"]))
        has_subsections = bool(re.match(_SUBSECTION, body))
        is_likely = bool(title or has_subsections or match["bold"])
        if is_likely or (match["dot"] and rest):
            opens = not text[max(match.start() - 2, start) : match.start()].strip()
            evidence = Evidence.OPENS_PARAGRAPH if opens else Evidence.IN_SENTENCE
            mark = mark_of(Heading(label, title, role="provision"), evidence, 0, title != rest)
            word = layout.word_at(match.start("label"))
            yield _Line(word, mark, LIKELY if is_likely else PLAIN, has_subsections)


def _title_and_text(label: str, rest: str, below: str, has_dot: bool) -> tuple[str, str]:
    """Divide what follows a number. The text is given only by how it opens."""
    if not (rest[:1].isalpha() or rest[:1] in '“"'):
        return "", rest
    if has_dot and (caption := re.match(_CAPTION, rest)):
        words = caption[1].split()
        is_capitalised = all(len(word) <= 4 or not word[0].islower() for word in words)
        if caption[2] or (is_capitalised and len(words) <= MAX_CAPTION_WORDS):
            return caption[1], rest[caption.end() :]
    # Without text of its own below, it is an entry in a list.
    has_text = below[:1] == "(" or below.startswith(f"{label}.1")
    if is_title(rest.removesuffix(".") if has_text and len(rest) < 60 else rest) and (
        has_text or (below[:1].isalpha() and not opens_in_lower_case(below))
    ):
        return rest, below if below.startswith("(1)") else ""
    return "", rest


def _longest_series(lines: list[_Line]) -> list[_Line]:
    """The heaviest choice of lines that count upward. A missing number costs a plain line."""
    best: dict[int, dict[Number, tuple[int, int]]] = {}  # by main number: weight, and last line
    before: list[int] = []
    for at, line in enumerate(lines):
        number = line.mark.number
        options = [
            (weight - PLAIN * (not comes_next(earlier, number)), index)
            for main in range(number[0] - MAX_GAP, number[0] + 1)
            for earlier, (weight, index) in best.get(main, {}).items()
            if earlier < number
        ]
        weight, index = max([(0, -1), *options])
        before.append(index)
        ends = best.setdefault(number[0], {})
        # Of two lines that weigh the same, the later wins: the earlier may be in the contents.
        ends[number] = max(ends.get(number, (0, 0)), (weight + line.weight, at))
    _, at = max((end for ends in best.values() for end in ends.values()), default=(0, -1))
    series = []
    while at >= 0:
        series.append(lines[at])
        at = before[at]
    return series[::-1]
