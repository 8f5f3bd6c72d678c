"""Typst's numbering patterns, such as `§ 1` and `1.a)`."""

import re
from collections.abc import Sequence

from gittoads.formats.counters import GREEK, LATIN, format_number, lettered

_ALPHABETS = {"a": LATIN, "A": LATIN.upper(), "α": GREEK, "Α": GREEK.upper()}
_WORD_STYLES = {
    "1": "decimal",
    "i": "lowerRoman",
    "I": "upperRoman",
    "*": "chicago",
    "א": "hebrew1",
    "一": "chineseCountingThousand",
    "壹": "chineseLegalSimplified",
    "①": "decimalEnclosedCircle",
    "イ": "irohaFullWidth",
    "ア": "aiueoFullWidth",
    "가": "ganada",
    "ㄱ": "chosung",
    "१": "hindiNumbers",
}
_COUNTING = re.compile(f"([{''.join([*_ALPHABETS, *_WORD_STYLES])}])")


def _written(number: int, symbol: str) -> str:
    if symbol in _ALPHABETS:
        return lettered(number, _ALPHABETS[symbol])
    return format_number(number, _WORD_STYLES[symbol])


def numbered(pattern: str, numbers: Sequence[int], trimmed: bool = False) -> str:
    """All the numbers. A reference is `trimmed` of what stands before and after them."""
    *pieces, suffix = _COUNTING.split(pattern)
    if not pieces:
        return pattern
    text = []
    for level, number in enumerate(numbers):
        prefix, symbol = pieces[2 * level : 2 * level + 2] or (pieces[-2] or suffix, pieces[-1])
        text += ["" if trimmed and not level else prefix, _written(number, symbol)]
    return "".join(text) + ("" if trimmed else suffix)


def numbered_at(pattern: str, level: int, number: int) -> str:
    """The number alone of an item that is inside `level` others."""
    *pieces, suffix = _COUNTING.split(pattern)
    if not pieces:
        return pattern
    return pieces[0] + _written(number, pieces[min(2 * level + 1, len(pieces) - 1)]) + suffix
