"""What the patterns of references are built from."""

import re

from gittoads.characters import INVISIBLE

GAP = rf"[\s{INVISIBLE}]*+"


def any_of(table: str) -> str:
    """A pattern for the phrases of a table, each as a whole word."""
    phrases = sorted(table.split(), key=len, reverse=True)
    options = (re.escape(p).replace("_", r"\s+").replace("'", "['’]") for p in phrases)
    return rf"(?i:{'|'.join(options)})(?:(?<=['’־])|(?!\w))"
