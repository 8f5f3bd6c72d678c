"""Plain text. Its only markup is the mark that the US Congress prints around struck text."""

import re

from gittoads.characters import tidy
from gittoads.formats.extract import Aside, Extract

_OPEN, _CLOSE = "<DELETED>", "</DELETED>"


def read_text(text: str) -> Extract:
    """A mark without its partner is text, so that it cannot strike the rest of a bill."""
    if _CLOSE not in text:
        return Extract(text)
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
    return Extract(text, masked="".join([*parts, rest]), aside=aside)
