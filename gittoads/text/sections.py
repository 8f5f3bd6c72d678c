"""Decide where a document's sections start, from markup, heading patterns or a user's pattern."""

import re
from collections.abc import Iterator
from itertools import compress, islice
from operator import attrgetter

from gittoads.characters import tidy
from gittoads.errors import UnreadableError
from gittoads.formats.extract import Extract
from gittoads.formats.limits import PATTERN_SECONDS
from gittoads.label_words import RECITAL_OPENERS
from gittoads.labels import BREAKPOINT, MAX_HEADING_CHARS, Heading
from gittoads.text.blocks import Block, Layout
from gittoads.text.contents import contents_lines
from gittoads.text.mark import PREAMBLE, Evidence, Mark, mark_of, unprinted

BARE_SECTION = r"(\d{1,4}[A-Z]{0,3}) +([A-Z“\"][^\n]{2,110}[^\n.;,:—])|(\d{1,4}[A-Z]{0,3})\.—\(1\)"
MAX_BLOCKS_BEFORE_RECITALS = 300
_too_slow: set[str] = set()  # patterns not to wait for again at each commit of a history

Placed = tuple[int, Mark]  # the number of the section's first word, and its heading


def find_sections(extract: Extract, layout: Layout, pattern: str | None) -> dict[int, Mark]:
    """Map the first word of each section to its heading, in order. Every word is in a section."""
    total = layout.firsts[-1]
    found = dict(_from_pattern(extract, layout, pattern)) if pattern else {}
    if not found and BREAKPOINT in extract.text:
        found = dict(_from_breakpoints(extract.text, layout))
    if not found:
        if not extract.headings_complete:
            found = _from_wording(layout)
        for block, heading in extract.headings:
            found[layout.firsts[block]] = mark_of(heading, Evidence.MARKUP)
    if total:
        found.setdefault(0, PREAMBLE)
    found.pop(total, None)
    return found


def _from_wording(layout: Layout) -> dict[int, Mark]:
    blocks, _, firsts = layout
    marks = list(map(attrgetter("marks"), blocks))
    found = {
        first + mark.word: mark
        for first, some in zip(compress(firsts, marks), filter(None, marks), strict=True)
        for mark in some
        if mark.evidence == Evidence.MARKUP
        or (mark.evidence == Evidence.STANDS_APART and mark.role)
    }
    for start in list(contents_lines(found, layout)):
        del found[start]
    found.update(_recitals(layout))
    if not any(
        mark.label[:3].lower() in ("art", "sec") or mark.label[0] in "§第С"
        for mark in found.values()
    ):
        found.update(_bare_sections(layout))
    return found


def _opens_recitals(block: Block) -> bool:
    if block.words != 1 and ":" not in block.plain[-9:]:
        return False
    last_words = block.plain[: block.bounds[-2]][-60:] if block.words else ""
    return tidy(last_words).lower().endswith(RECITAL_OPENERS)


def _recitals(layout: Layout) -> Iterator[Placed]:
    opening = islice(layout.blocks, MAX_BLOCKS_BEFORE_RECITALS)
    first = next((index for index, block in enumerate(opening) if _opens_recitals(block)), None)
    if first is None:
        return
    for index in range(first + 1, len(layout.blocks)):
        block = layout.blocks[index]
        if any(mark.role for mark in block.marks):
            return
        if number := re.match(r"\((-?\d+[a-z]{0,3})\)", tidy(block.plain[:30])):
            yield layout.firsts[index], unprinted(f"Recital {number[1]}", 1)


def _bare_sections(layout: Layout) -> list[Placed]:
    pattern = re.compile(rf"^[ \t]*(?:{BARE_SECTION})(?(3)|$)", re.MULTILINE)
    found: list[Placed] = []
    subsections = False
    for index, block in enumerate(layout.blocks):
        if not block.plain.lstrip()[:1].isdigit() and "\n(1)" not in block.plain:
            continue
        for match in pattern.finditer(block.plain):
            after = block.plain[match.end() :][:9].strip() or "".join(
                later.plain[:9].strip() for later in layout.blocks[index + 1 : index + 2]
            )
            if match[3] or after.startswith("(1)") or after[:1].isupper():
                subsections |= bool(match[3]) or after.startswith("(1)")
                heading = Heading(match[1] or match[3], match[2] or "")
                word = layout.firsts[index] + block.word_at(match.start())
                found.append((word, mark_of(heading, Evidence.STANDS_APART)))
    if subsections and any(".—(1)" in block.plain for block in layout.blocks):
        # In that style, a regulation without subsections is just `2. The fee is`.
        for block, first in zip(layout.blocks, layout.firsts, strict=False):
            if number := re.match(r"\s*(\d{1,4}[A-Z]{0,3})\.\s+[A-Z]", block.plain):
                found.append((first, mark_of(Heading(number[1]), Evidence.STANDS_APART)))
    return found if subsections else []


def _from_breakpoints(text: str, layout: Layout) -> Iterator[Placed]:
    headings = _from_wording(layout)
    starts = sorted({0, *(layout.word_at(match.end()) for match in re.finditer(BREAKPOINT, text))})
    for number, start in enumerate(starts, 1):
        yield start, headings.get(start) or unprinted(f"Section {number}")


def _from_pattern(extract: Extract, layout: Layout, pattern: str) -> list[Placed]:
    import regex  # unlike `re`, it can be given a time limit

    found = []
    if pattern not in _too_slow:
        try:
            for match in regex.finditer(
                pattern, extract.text, regex.MULTILINE, pos=extract.start, timeout=PATTERN_SECONDS
            ):
                named = match.groupdict()
                label = tidy((named.get("label") or match[0])[:MAX_HEADING_CHARS]).strip("#*_ ")
                if label:
                    heading = Heading(label, tidy(named.get("title") or "")[:MAX_HEADING_CHARS])
                    found.append((layout.word_at(match.start()), mark_of(heading, Evidence.MARKUP)))
            return found
        except (TimeoutError, MemoryError):
            _too_slow.add(pattern)
    raise UnreadableError(
        f"the section pattern '{pattern}' ran for more than {PATTERN_SECONDS:g} seconds"
    )
