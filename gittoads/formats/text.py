"""Plain text. Its only markup is a bill's line numbers, and the US Congress's for struck text."""

import re

from gittoads.characters import tidy
from gittoads.formats.extract import Aside, Extract, series
from gittoads.formats.line_numbers import without_line_numbers

_OPEN, _CLOSE = "<DELETED>", "</DELETED>"


def read_text(text: str) -> Extract:
    masked, numbers = without_line_numbers(text)
    if not numbers and _CLOSE not in text:
        return Extract(text)
    masked, struck = _without_struck(masked)
    return Extract(text, masked=masked, aside=[*struck, *series("lines", numbers)])


def _without_struck(text: str) -> tuple[str, list[Aside]]:
    """A mark without its partner is text, so that it cannot strike the rest of a bill."""
    parts, aside, line = [], [], 1
    *closed, rest = text.split(_CLOSE)
    for part in closed:
        kept, opened, struck = part.rpartition(_OPEN)
        if opened:
            parts += [kept, re.sub(r"[^\n]", " ", _OPEN + struck + _CLOSE)]
            if words := tidy(struck):
                aside.append(Aside("struck", words, line + kept.count("\n")))
        else:
            parts += [part, _CLOSE]
        line += part.count("\n")
    return "".join([*parts, rest]), aside
