"""Stale references in a terminal: where each stands, and what it should now say."""

from collections.abc import Iterator, Sequence

from gittoads.analysis.reference_findings import StaleReference, by_list
from gittoads.render.escape import safe_line
from gittoads.render.terminal import Screen
from gittoads.render.wording import STALE_TITLE, stale_place, stale_text

INDENT = 2


def render_stale(screen: Screen, references: Sequence[StaleReference]) -> Iterator[str]:
    if references:
        yield "\n" + screen.paragraph([("heading", STALE_TITLE)])
    for first, *others in by_list(references):
        place = [("", safe_line(stale_place(first))), ("faint", f"  ({first.place})")]
        yield screen.paragraph(place, INDENT, 2 * INDENT)
        text = list(zip(("", "heading", ""), map(safe_line, first.excerpt), strict=True))
        yield screen.paragraph(text, 2 * INDENT, 3 * INDENT)
        flags = " · ".join(dict.fromkeys(map(stale_text, (first, *others))))
        yield screen.paragraph([("flag", f"! {safe_line(flags)}")], 2 * INDENT, 3 * INDENT)


def render_untouched(
    screen: Screen, path: str, references: Sequence[StaleReference]
) -> Iterator[str]:
    yield screen.paragraph([("file", safe_line(path)), ("", "   unchanged")], 0, INDENT)
    yield from render_stale(screen, references)
    yield "\n"
