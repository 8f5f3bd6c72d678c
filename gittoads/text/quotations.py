"""Find the passages that an act quotes from another, whose numbers are not its own."""

import re
from collections.abc import Iterable, Iterator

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
_MARKS = "".join(_CLOSERS)
# A mark on a line of its own may be a ditto or a closing one, unless a colon announces it.
_OPENING = rf"(?:(:)|[：—–,.。)”»-])[ {FILLER}]*+\n{_LEAD}(?P<mark>[{_MARKS}])(?(1)|(?!\n))"
_MARK_AFTER_BREAK = re.compile(rf"\n(?:[^\S\n]|[{FILLER}>])*+[{_MARKS}]")
_LINE_END = rf"(?m)[ {FILLER}]*+[.,;。)]*+[ {FILLER}]*+(?:(?:and|or|et|und|\(NR\)|\(AC\))[ ]*+)?$"
QUOTATION_MARKS = frozenset(_CLOSERS)
MAX_QUOTED_CHARS = 100_000
MAX_UNCLOSED = 20  # bounds the search; a style that opens each paragraph anew closes few
_LOOK_BACK = 40


def quotations(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """The quotations within a span."""
    # Most have none, and a search that starts at line breaks shows that far sooner.
    spans = [(start, end)] if _MARK_AFTER_BREAK.search(text, start, end) else []
    return quotations_among(text, spans, end)


def quotations_among(
    text: str, spans: Iterable[tuple[int, int]], limit: int | None = None
) -> Iterator[tuple[int, int]]:
    """The quotations that open in these spans, at a line's start, and close at a line's end.

    One that is never closed is no quotation, so that a stray mark cannot hide the rest of a law.
    """
    done = unclosed = 0
    for start, end in spans:
        done = max(done, start - _LOOK_BACK * (limit is None))
        search = re.compile(_OPENING).search
        while unclosed < MAX_UNCLOSED and (opening := search(text, done, end)):
            done = opening.end()
            reach = min(done + MAX_QUOTED_CHARS, limit or len(text))
            close = _closing(text, opening["mark"], done, reach)
            if close is None:
                unclosed += 1
            elif re.compile(_LINE_END).match(text, close, reach):
                yield opening.start("mark"), close
                done = close - 1  # the next may follow directly


def _closing(text: str, opener: str, start: int, end: int) -> int | None:
    """Where the mark is closed. Terms may be quoted inside."""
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
