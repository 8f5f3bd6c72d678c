"""A list whose items are all written `1.` prints as 1, 2, 3.

Any other list reads as written, though CommonMark would count it up too: in a law, `1.`, `3.` means
that item 2 was repealed.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from gittoads.labels import is_labelled

_ROOM = len("1. ")
_MAX_INDENT = 40
_LABEL_CHARS = 20


def counted_up(masked: str, source: str) -> str:
    """The number takes the place of `1. `: from 10 on it has no room for its full stop."""
    numbers = sorted((at, number) for items in _lists(source) for number, at in enumerate(items, 1))
    parts, done = [], 0
    for at, number in numbers:
        if len(str(number)) < _ROOM and masked[at] == "1":
            parts += [masked[done:at], f"{number}{masked[at + 1]}"[: _ROOM - 1]]
            done = at + _ROOM - 1
    return "".join([*parts, masked[done:]]) if parts else masked


def _has_label(text: str, items: list[int]) -> bool:
    """In Hungary `1. §` follows the title numbered `1.`, and is no second item."""
    return any(is_labelled(text[at : at + _LABEL_CHARS].partition("\n")[0]) for at in items)


def _lists(text: str) -> Iterator[list[int]]:
    ones = defaultdict(list)  # by indentation
    for match in re.finditer(r"1[.)] ", text):
        at = match.start()
        lead = text[max(at - _MAX_INDENT, 0) : at].rpartition("\n")[2]
        if len(lead) < _MAX_INDENT and not lead.strip():
            ones[len(lead)].append(at)
    for indent, starts in ones.items():
        if len(starts) < 2:
            continue
        # An item ends at the next one, at a heading, or after a blank line at unindented text.
        end = re.compile(
            rf"\n[ \t]{{0,{indent}}}(?P<item>\d+[.)] )|\n#|\n[ \t]*+\n {{0,{indent}}}(?!\d+[.)] )\S"
        )
        items: list[int] = []
        for at, following in zip(starts, [*starts[1:], len(text)], strict=True):
            items.append(at)
            found = end.search(text, at, following + _ROOM)
            if not found or found.start("item") != following or text[following + 1] != text[at + 1]:
                goes_on = (
                    found
                    and found["item"]
                    and found.start("item") != following
                    and len(found[0]) - len(found["item"]) > indent
                )
                if len(items) > 1 and not goes_on and not _has_label(text, items):
                    yield items
                items = []
