"""Headings numbered in words of any language: `BİRİNCİ BÖLÜM`, `المادة الأولى`.

Their numbers cannot be read, but one word recurs while the rest of the line never does.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, pairwise, takewhile

from gittoads.characters import tidy
from gittoads.label_words import AFTER, BEFORE, NO_HEADINGS, SAME_WORD, Role
from gittoads.labels import Heading
from gittoads.numerals import ROMAN, roman_value
from gittoads.text.captions import MAX_LINES_ABOVE, is_caption
from gittoads.text.layout import Layout
from gittoads.text.mark import Evidence, Mark, Marks, merged
from gittoads.text.words import count_words

MAX_LABEL_WORDS = 5
MIN_PROVISIONS = 5  # fewer lines that share a word are as likely a coincidence

_WORDS = r"[^\s\d.,;:()|•*–—-]+(?:[ -][^\s\d.,;:()|–—]+){1,4}(?= ?[.:]?$| ?[:–—]| - |\.-)"

_ONE_NUMBER = rf"[^\d|$€£]*(\d{{1,3}})[^\d|%]*|({ROMAN})"
_SHORT_OPENING = r"(?m)^[ \t]*(\S.{0,60}$|\S.{2,60}?(?:[:–—]|\.-| - ).{0,100})"

_Line = tuple[int, str]


def unlabelled_provisions(found: Marks, layout: Layout) -> Marks:
    """The last resort, in a text in which no label was found."""
    if any(mark.kind and mark.role in ("provision", "") for mark in found.values()):
        return {}
    lines = _short_lines(found, layout)
    return _counted(lines, layout) or _provisions(lines, layout)


def spelt_headings(found: Marks, layout: Layout) -> Marks:
    """Those that go with provisions already found: the first of them, and the divisions."""
    provisions = [item for item in islice(found.items(), 50) if item[1].role == "provision"]
    if not provisions:
        return {}
    start, first = provisions[0]
    spelt = _first_provision(start, first, found, layout) if first.number == (2,) else {}
    if any(mark.role == "division" or mark.level for mark in islice(found.values(), 50)):
        return spelt
    return spelt | _divisions(merged(found, spelt), layout)


def _opening(line: str) -> str:
    match = re.match(_WORDS, line) if is_caption(line[:8].rstrip(" .:")) else None
    return match[0] if match else ""


def _mark(label: str, line: str, kind: str, number: int, role: Role) -> Mark:
    title = line[len(label) :].lstrip(" .:–—-")
    heading = Heading(label, title if title and is_caption(title) else "", role=role)
    mark = Mark(heading, Evidence.STANDS_APART, runs_in=heading.title != title)
    return mark.but(kind=kind, number=(number,))


def _by_shared_word(lines: list[_Line]) -> Iterator[tuple[str, list[_Line]]]:
    """The lines that open or end their label with one word, most first."""
    groups: dict[tuple[int, str], list[_Line]] = defaultdict(list)
    for start, line in lines:
        if words := _opening(line).casefold().split():
            for end in (0, -1):
                groups[end, words[end]].append((start, line))
    for (_, word), group in sorted(groups.items(), key=lambda item: -len(item[1])):
        yield word, group


def _series(word: str, group: list[_Line], role: Role) -> Marks:
    return {
        start: _mark(_opening(line), line, word, number, role)
        for number, (start, line) in enumerate(group, 1)
    }


def _short_lines(found: Marks, layout: Layout) -> list[_Line]:
    return [
        (start, tidy(line[1]))
        for block, first in zip(layout.blocks, layout.firsts, strict=False)
        for line in re.finditer(_SHORT_OPENING, block.plain)
        if (start := first + block.word_at(line.start())) not in found
    ]


def _counted(lines: list[_Line], layout: Layout) -> Marks:
    """Lines of a few words in any order, among which one number counts upward from 1 or 2."""
    series: Marks = {}
    expected = 1
    for start, line in lines:
        match = re.fullmatch(_ONE_NUMBER, line.rstrip(" .:"))
        if match and len(line.split()) <= MAX_LABEL_WORDS:
            number = int(match[1]) if match[1] else roman_value(match[2])
            # A page's number would stand in the middle of sentences.
            is_apart = not series or len(line) > 4 or not layout.line_before(start)[-1:].islower()
            is_page = line.split()[0].casefold().rstrip(".") in NO_HEADINGS
            if expected <= number <= expected + 1 and is_apart and not is_page:
                series[start], expected = (
                    _mark(match[0], line, "?", number, "provision"),
                    number + 1,
                )
    spans_all = 2 * (max(series, default=0) - min(series, default=0)) > layout.firsts[-1]
    have_text = all(b - a > series[a].words for a, b in pairwise(series))
    return series if len(series) >= MIN_PROVISIONS and spans_all and have_text else {}


def _provisions(lines: list[_Line], layout: Layout) -> Marks:
    for word, group in islice(_by_shared_word(lines), 1):
        if len({_opening(line) for _, line in group}) < len(group):
            return {}
        if "provision" in (BEFORE.get(word), AFTER.get(word)) and len(group) > 1:
            return _series(word, group, "provision")
        # A short sentence ends with a full stop, and an entry in a list has no text below it.
        are_alone = all(is_caption(line.removesuffix(":")) for _, line in group)
        have_text = all(b - a > count_words(line) for (a, line), (b, _) in pairwise(group))
        span_all = 2 * (group[-1][0] - group[0][0]) > layout.firsts[-1]
        if len(group) >= MIN_PROVISIONS and are_alone and have_text and span_all:
            return _series(word, group, "provision")
    return {}


def _first_provision(start: int, second: Mark, found: Marks, layout: Layout) -> Marks:
    """Many languages spell out only the first number."""
    for first, line in layout.lines_before(start):
        label = _opening(line) or "".join(re.findall(r"^\S+ [^\s.:]+(?=[.:])", line))
        words = {SAME_WORD.get(word, word) for word in label.casefold().split()}
        if first not in found and second.kind in words and len(words) <= 3:
            return {first: _mark(label, line, second.kind, 1, "provision")}
    return {}


def _divisions(found: Marks, layout: Layout) -> Marks:
    """They stand among the short lines above a provision, the first of them above the first."""
    starts = [start for start, mark in found.items() if mark.role == "provision"]
    lines: list[_Line] = []
    for start in starts:
        above = islice(layout.lines_before(start), MAX_LINES_ABOVE)
        short = list(takewhile(lambda line: is_caption(line[1]) and line[0] not in found, above))
        # The nearest line is the article's own title, unless it is in capitals or has a title.
        lines += [
            (first, line)
            for at, (first, line) in enumerate(short)
            if len(_opening(line).split()) in (2, 3) and (at or line.isupper() or ":" in line)
        ][::-1]
    divisions: Marks = {}
    for word, group in _by_shared_word(lines):
        group = [line for line in group if line[0] not in divisions]
        opens_text = len(group) > 1 and group[0][0] < starts[0]
        if opens_text and (not divisions or _shares_numbers(group, divisions)):
            divisions |= _series(word, group, "division")
    return divisions


def _shares_numbers(group: list[_Line], divisions: Marks) -> bool:
    """Another rank of divisions is counted in the same words; their titles are not."""
    words = {word for mark in divisions.values() for word in mark.label.casefold().split()}
    return all(words & set(_opening(line).casefold().split()) for _, line in group[:2])
