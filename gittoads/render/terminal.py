"""Styled text, wrapped to a width. rich's own wrapping takes ten times as long."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from gittoads.render.escape import safe

Span = tuple[str, str]  # style, text
Line = list[Span]

RESET = "\x1b[m"
MIN_LINE_CELLS = 8  # however little room an indent leaves
_ORIGIN_CODES = (32, 33, 35, 36, 31, 34, 92, 93, 95, 96, 91, 94)  # for the commits in a blame
# The terminal's own palette, so that the user's theme holds. A line or a label backs each hue.
PALETTE = {
    "deleted": "\x1b[31;9m",
    "added": "\x1b[32;4m",
    "moved": "\x1b[36m",
    "marker": "\x1b[1;36m",
    "file": "\x1b[1m",
    "heading": "\x1b[1m",
    "commit": "\x1b[33m",
    "flag": "\x1b[1;33m",
    "note": "\x1b[35m",
    "error": "\x1b[1;31m",
    "faint": "\x1b[2m",
    "minus": "\x1b[31m",
    "plus": "\x1b[32m",
    **{f"origin{n}": f"\x1b[{code}m" for n, code in enumerate(_ORIGIN_CODES)},
}
ORIGIN_STYLES = len(_ORIGIN_CODES)
_GIT_SLOTS = {
    "old": ("deleted", "\x1b[9m"),
    "new": ("added", "\x1b[4m"),
    "newmoved": ("moved", ""),
    "meta": ("file", ""),
    "frag": ("heading", ""),
}
_UNEVEN = re.compile(
    "[^\x00-\u02ff\u0370-\u0482\u048a-\u052f\u2010-\u2027\u2030-\u205e\u20a0-\u20bf\u2190-\u22ff\u2500-\u259f]"
)
_NO_BREAK_BEFORE = "，。、；：？！）》」』】〕”’-]+}"
_NO_BREAK_AFTER = "（《「『【〔“‘[-{+"


class Screen(NamedTuple):
    width: int = 80
    palette: Mapping[str, str] = {}

    @property
    def colour(self) -> bool:
        return bool(self.palette)

    def paint(self, line: Sequence[Span]) -> str:
        codes, painted = self.palette, ""
        for style, text in line:
            painted += f"{codes[style]}{text}{RESET}" if style in codes and text else text
        return painted

    def paragraph(self, spans: Sequence[Span], indent: int = 0, hang: int | None = None) -> str:
        """Wrap and paint, ending in a line break. Later lines are indented by `hang`."""
        hang = indent if hang is None else hang
        lines = wrap(spans, self.width - max(indent, hang))
        return "".join(
            f"{' ' * (hang if n else indent)}{self.paint(line)}\n" for n, line in enumerate(lines)
        )


def palette_with(git_colours: Mapping[str, str]) -> dict[str, str]:
    return PALETTE | {
        _GIT_SLOTS[slot][0]: code + _GIT_SLOTS[slot][1] for slot, code in git_colours.items()
    }


@cache
def _cells(char: str) -> int:
    from rich.cells import cell_len

    return cell_len(char)


def width_of(text: str) -> int:
    return len(text) if text.isascii() or not _UNEVEN.search(text) else sum(map(_cells, text))


def line_width(line: Sequence[Span]) -> int:
    return width_of("".join([text for _, text in line]))


def clip(text: str, width: int) -> str:
    if width_of(text) <= width:
        return text
    fits = bisect_right(list(accumulate(map(_cells, text[: 2 * width]))), width - 1)
    return text[:fits].rstrip() + "…"


def _breaks(text: str, width: int) -> Iterator[tuple[int, int]]:
    """The span of each line. Wide characters may break anywhere; other text only at a space."""
    is_even = text.isascii() or not _UNEVEN.search(text)
    columns = None if is_even else list(accumulate(map(_cells, text), initial=0))
    start, size = 0, len(text)
    while start < size:
        limit = (
            start + width
            if columns is None
            else max(bisect_right(columns, columns[start] + width) - 1, start + 1)
        )
        end = text.find("\n", start, limit + 1)
        if end < 0 and limit >= size:
            end = size
        if end < 0:
            end = text.rfind(" ", start + 1, limit + 1)
            for at in range(limit, max(end, start), -1) if columns else ():
                wide = _cells(text[at]) == 2 or _cells(text[at - 1]) == 2
                if (
                    wide
                    and text[at] not in _NO_BREAK_BEFORE
                    and text[at - 1] not in _NO_BREAK_AFTER
                ):
                    end = at
                    break
            end = limit if end < 0 else end
        yield start, end
        start = end + (text[end : end + 1] in " \n")


def wrap(spans: Sequence[Span], width: int) -> Iterator[Line]:
    """Every character of users' text passes through here or `safe_line`."""
    texts = [safe(text) for _, text in spans]
    whole = "".join(texts)
    index, reach = -1, 0  # the span at hand, and where it ends
    for start, end in _breaks(whole, max(width, MIN_LINE_CELLS)):
        line = []
        while start < end:
            while reach <= start:
                index += 1
                reach += len(texts[index])
            line.append((spans[index][0], whole[start : reach if reach < end else end]))
            start = reach
        yield line
