"""Find the passages that an act quotes from another, whose numbers are not its own."""

import re
from collections.abc import Iterator

from gittoads.characters import FILLER

_CLOSERS = {
    "“": "”",
    "„": '“”"',
    "‘": "’",
    "‚": "‘’",
    "«": "»",
    "»": "«»",
    "”": "”“",
    "「": "」",
    '"': '"',
    "'": "'",
}
_LEAD = rf"[\s{FILLER}>]*+"
_OPENING = re.compile(rf"[:：—–,.。-][ {FILLER}]*+\n{_LEAD}([{''.join(_CLOSERS)}])")
_LINE_END = rf"[ {FILLER}]*+[.,;。)]*+[ {FILLER}]*+(?:(?:and|or|et|und)[ ]*+)?$"


def quotations(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """The spans that open with a quotation mark at a line's start, and close at a line's end.

    One that is never closed is no quotation, so that a stray mark cannot hide the rest of a law.
    """
    unclosed = ""
    while opening := _OPENING.search(text, start, end):
        start = opening.end()
        if opening[1] not in unclosed:
            close = _closing(text, opening[1], start, end)
            if close is None:
                unclosed += opening[1]
            elif re.compile(_LINE_END, re.MULTILINE).match(text, close, end):
                yield opening.start(1), close
                start = close - 1


def _closing(text: str, opener: str, start: int, end: int) -> int | None:
    """Where the mark is closed. It may be repeated at each paragraph, or quote a term inside."""
    closers, depth = _CLOSERS[opener], 1
    for mark in re.compile(f"[{opener}{closers}]").finditer(text, start, end):
        before, after = text[mark.start() - 1], text[mark.end() : mark.end() + 1]
        if mark[0] in "’'" and before.isalnum() and after.isalpha():
            continue  # an apostrophe
        if mark[0] == opener and (opener not in closers or (before in " \n(" and after.strip())):
            depth += 1
        elif depth > 1:
            depth -= 1
        elif not (mark[0] in "’'" and before == "s" and after == " "):  # the States’ duties
            return mark.end()
    return None
