"""Decide where a document's sections start, from markup, heading patterns or a user's pattern."""

import re
from collections.abc import Iterator

from gittoads.characters import tidy
from gittoads.errors import UnreadableError
from gittoads.formats.extract import Extract
from gittoads.formats.limits import PATTERN_SECONDS
from gittoads.labels import BREAKPOINT, MAX_HEADING_CHARS, Heading
from gittoads.text.bare_sections import bare_sections
from gittoads.text.captions import cross_headings, with_captions
from gittoads.text.contents import without_contents
from gittoads.text.layout import Layout
from gittoads.text.mark import PREAMBLE, Evidence, Mark, Marks, merged, unprinted
from gittoads.text.marked_headings import one_for_each_provision
from gittoads.text.quoted_headings import with_own_quoted, without_quoted
from gittoads.text.recitals import recitals
from gittoads.text.sequence import in_sequence, without_note_marks, without_paragraph_signs
from gittoads.text.spelt_headings import spelt_headings, unlabelled_provisions

_too_slow: set[str] = set()  # patterns not to wait for again at each commit of a history

Placed = tuple[int, Mark]  # the number of the section's first word, and its heading


def find_sections(extract: Extract, layout: Layout, pattern: str | None) -> Marks:
    """Map the first word of each section to its heading. Every word is in a section."""
    total = layout.firsts[-1]
    found = dict(_from_pattern(extract, layout, pattern)) if pattern else {}
    if not found and layout.has_breakpoints(extract.text):
        found = dict(_from_breakpoints(extract, layout))
    if not found:
        found = _from_markup(extract, layout)
        if not extract.marked:
            found = _from_wording(extract, layout, found)
        elif extract.marked < len(layout.blocks):
            end = layout.firsts[extract.marked]
            worded = _from_wording(extract, layout, found)
            found = merged({start: mark for start, mark in worded.items() if start >= end}, found)
    if total:
        found.setdefault(0, PREAMBLE)
    found.pop(total, None)
    return found


def _from_markup(extract: Extract, layout: Layout) -> Marks:
    found: Marks = {}
    end = -1  # of the heading before
    for block, heading in extract.headings:
        start = layout.firsts[block]
        # `(Including transfer of funds)` only adds to the heading above it.
        if start > end or not re.fullmatch(r"\(\D{8,}\)", heading.label):
            found[start] = Mark(heading, Evidence.MARKUP)
            end = start + found[start].words
    return found


def _from_wording(extract: Extract, layout: Layout, marked: Marks) -> Marks:
    text = extract.text if extract.masked is None else extract.masked
    found = dict(zip(layout.mark_starts, layout.marks, strict=True))
    in_quotes = Evidence.QUOTED
    quoted = {start: mark for start, mark in found.items() if mark.evidence is in_quotes}
    for start in quoted:
        del found[start]
    found = one_for_each_provision(merged(found, marked), layout)
    found = without_contents(found, text, layout)
    # Quoted headings break the sequence, and stray lines hide where it resumes after them.
    doubtful = len(without_quoted(found, text, layout))
    found = in_sequence(found, layout)
    if len(found) < doubtful:
        found = without_quoted(found, text, layout)
    found = without_paragraph_signs(without_note_marks(found), layout)
    found = with_own_quoted(found, quoted)
    found = merged(found, dict(recitals(found, layout)))
    unlabelled = bare_sections(found, text, layout), unlabelled_provisions(found, layout)
    found = merged(found, max(unlabelled, key=len))
    found = merged(found, spelt_headings(found, layout))
    return with_captions(merged(found, dict(cross_headings(found, layout))), layout)


def _from_breakpoints(extract: Extract, layout: Layout) -> Iterator[Placed]:
    text, headings = extract.text, _from_wording(extract, layout, {})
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
                    found.append((layout.word_at(match.start()), Mark(heading, Evidence.MARKUP)))
            return found
        except (TimeoutError, MemoryError):
            _too_slow.add(pattern)
    raise UnreadableError(
        f"the section pattern '{pattern}' ran for more than {PATTERN_SECONDS:g} seconds"
    )
