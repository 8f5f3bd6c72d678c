"""Sections that have a number and no word, as in Britain, Ireland, India and most contracts."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from gittoads.characters import FILLER, tidy
from gittoads.labels import MAX_HEADING_CHARS, Heading
from gittoads.notes import LEAD, Notes
from gittoads.numerals import Number, comes_next
from gittoads.text.captions import is_caption
from gittoads.text.headings import is_title, opens_in_lower_case
from gittoads.text.layout import Layout
from gittoads.text.mark import Evidence, Mark, Marks
from gittoads.text.quotations import quotations

MAX_GAP = 5  # numbers that may be missing between two sections
MIN_PLAIN_SECTIONS = 5  # numbered paragraphs with nothing else to show that they are sections
MAX_CAPTION_WORDS = 8  # of a title in capitals that only a full stop parts from the text
MIN_SENTENCE_CHARS = 25  # after a number without a full stop; less may be a date
MAX_RIVALS = 20  # earlier lines of one main number that a line may follow
PLAIN, LIKELY = 1, 4  # weights, so that a series prefers a line that looks like a heading

_LINE = (
    rf"(?m)^[ \t]*(?P<lead>{FILLER}?{LEAD})?(?P<bold>{FILLER}+)?"
    r"(?P<label>\d{1,4}(?P<part>[.‑-]\d{1,4})?"
    r"(?:-?[A-Z]{1,3}|[a-zא-ת]\d?|(?P<raised>\.[⁰-⁹¹²³]+))?)"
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
    has_dot: bool
    has_parts: bool  # 6-5, 1798.100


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
    is_whole = stop == layout.firsts[-1]
    parted = [line for line in lines if line.has_parts]
    series = _sections([line for line in lines if not line.has_parts], is_whole)
    series = _with_inserted(series, parted) if series else _sections(parted, is_whole)
    return {line.start: line.mark for line in series if line.start not in found}


def _sections(lines: list[_Line], is_whole: bool) -> list[_Line]:
    """The series among the lines, if enough shows that it numbers sections."""
    # In Canada a sentence follows the number directly. Elsewhere that is a footnote or a figure.
    dots = [line.has_dot or not line.mark.runs_in for line in lines if line.weight == LIKELY]
    if 2 * sum(dots) >= len(dots):
        lines = [line for line in lines if line.has_dot or line.weight == LIKELY]
    series = _longest_series(lines)
    likely = sum(line.weight == LIKELY for line in series)
    if any(line.has_subsections for line in series):
        is_sure = 3 * likely >= len(series) or len(series) >= MIN_PLAIN_SECTIONS
    elif 2 * likely > len(series):
        is_sure = len(series) > 1
    else:
        series = [line for line in series if line.mark.evidence == Evidence.OPENS_PARAGRAPH]
        is_sure = is_whole and len(series) >= max(MIN_PLAIN_SECTIONS, 4 * len(lines) / 5)
    return series if is_sure else []


def _with_inserted(series: list[_Line], parted: list[_Line]) -> list[_Line]:
    """`3.1` is a section inserted after 3 if both are set alike, and else a paragraph of it."""
    starts = [line.start for line in series]
    inserted = []
    for line in parted:
        host = series[at - 1] if (at := bisect_right(starts, line.start)) else None
        if host and host.mark.number[0] == line.mark.number[0] and line.weight == LIKELY:
            is_set_alike = line.mark.runs_in and host.mark.runs_in and not host.mark.title
            inserted += [line] * (is_set_alike and not (host.has_dot or line.has_dot))
    return sorted(series + inserted)


def _lines(text: str, layout: Layout, stop: int) -> Iterator[_Line]:
    start = layout.offsets[0]
    end = layout.line_start(stop) if stop < layout.firsts[-1] else len(text)
    matches = list(re.compile(_LINE).finditer(text, start, end))
    quoted = [at for span in quotations(text, start, end) for at in span] if matches else []
    for match in matches:
        label, rest = match["label"], tidy(match["rest"][:MAX_HEADING_CHARS])
        if opens_in_lower_case(rest) or bisect_right(quoted, match.start("label")) % 2:
            continue
        has_dot, has_parts = bool(match["dot"] or match["raised"]), bool(match["part"])
        below = tidy(text[match.end() : match.end() + MAX_HEADING_CHARS]).lstrip("-=_ ")
        title, body = _title_and_text(label, rest, below, has_dot, has_parts)
        has_subsections = bool(re.match(_SUBSECTION, body))
        word = layout.word_at(match.start())
        is_sentence = len(rest) > MIN_SENTENCE_CHARS and rest[0].isalpha()
        has_caption = is_sentence and not has_dot and is_caption(layout.line_before(word))
        is_likely = bool(title or has_subsections or match["bold"] or has_caption)
        if is_likely or (has_dot and rest) or is_sentence:
            opens = not text[max(match.start() - 2, start) : match.start()].strip()
            evidence = Evidence.OPENS_PARAGRAPH if opens else Evidence.IN_SENTENCE
            heading = Heading(label, title, role="provision", notes=Notes(match["lead"] or ""))
            mark = Mark(heading, evidence, 0, title != rest)
            weight = LIKELY if is_likely else PLAIN
            yield _Line(word, mark, weight, has_subsections, has_dot, has_parts)


def _title_and_text(
    label: str, rest: str, below: str, has_dot: bool, has_parts: bool
) -> tuple[str, str]:
    """Divide what follows a number. The text is given only by how it opens."""
    if not (rest[:1].isalpha() or rest[:1] in '“"'):
        return "", rest
    if (has_dot or has_parts) and (caption := re.match(_CAPTION, rest)):
        words = caption[1].split()
        is_capitalised = all(len(word) <= 4 or not word[0].islower() for word in words)
        if caption[2] or (is_capitalised and len(words) <= MAX_CAPTION_WORDS):
            return caption[1], rest[caption.end() :] or below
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
        options = [  # a code that numbers in parts leaves room between its sections
            (weight - PLAIN * (not (line.has_parts or comes_next(earlier, number))), index)
            for main in range(number[0] - MAX_GAP, number[0] + 1)
            for earlier, (weight, index) in islice(reversed(best.get(main, {}).items()), MAX_RIVALS)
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
