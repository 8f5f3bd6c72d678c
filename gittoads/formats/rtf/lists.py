"""Automatic numbers, for files that do not spell them out before each paragraph."""

import re
from collections.abc import Callable
from typing import NamedTuple

from gittoads.formats.counters import format_number
from gittoads.formats.rtf.tokens import Group
from gittoads.formats.word_processing import BULLET

_FORMATS = {
    1: "upperRoman", 2: "lowerRoman", 3: "upperLetter", 4: "lowerLetter", 5: "ordinal",
    6: "cardinalText", 7: "ordinalText", 10: "ideographDigital", 11: "japaneseCounting",
    12: "aiueo", 13: "iroha", 14: "decimalFullWidth", 18: "decimalEnclosedCircle",
    20: "aiueoFullWidth", 21: "irohaFullWidth", 22: "decimalZero", 23: "bullet",
    24: "ganada", 25: "chosung", 30: "ideographTraditional", 31: "ideographZodiac",
    37: "chineseCounting", 38: "chineseLegalSimplified", 39: "chineseCountingThousand",
    45: "hebrew1", 46: "arabicAlpha", 47: "hebrew2", 48: "arabicAbjad", 53: "thaiLetters",
    58: "russianLower", 59: "russianUpper", 255: "none",
}  # fmt: skip
_OLD_FORMATS = {"pnucrm": 1, "pnlcrm": 2, "pnucltr": 3, "pnlcltr": 4, "pnord": 5, "pncard": 6}
_OLD_FORMATS |= {"pnordt": 7, "pnlvlblt": 23}
_LEVELS = 9
_LONGEST_PATTERN = 255  # its length is given in one byte


class _Level(NamedTuple):
    pattern: str  # characters 0 to 8 stand for the numbers of those levels
    style: str
    start: int
    is_legal: bool = False  # shows every level in digits
    restarts: bool = True
    indent: int | None = None


class _List(NamedTuple):
    levels: dict[int, _Level]
    counters: dict[int, int]  # shared by every override of one list
    starts: dict[int, int]  # that an override sets, each used once


class Lists:
    def __init__(self, document: Group, text_of: Callable[[Group], str]) -> None:
        self._text_of = text_of
        self._lists: dict[int, _List] = {}
        self._old: list[_List] = []
        self._old_counters: dict[int, int] = {}
        self._last_simple: _List | None = None
        defined: dict[int | None, _List] = {}
        for table in document.descendants("listtable"):
            for entry in table.groups("list"):
                levels = dict(
                    enumerate(map(self._level, list(entry.groups("listlevel"))[:_LEVELS]))
                )
                defined[entry.values().get("listid")] = _List(levels, {}, {})
        for table in document.descendants("listoverridetable"):
            for entry in table.groups("listoverride"):
                values = entry.values()
                if base := defined.get(values.get("listid")):
                    self._lists[values.get("ls", 0)] = self._overridden(base, entry)

    def _level(self, group: Group) -> _Level:
        values = group.values()
        written = "".join(map(self._text_of, group.groups("leveltext")))
        return _Level(
            written[1 : 1 + min(ord(written[:1] or "\0"), _LONGEST_PATTERN)].removesuffix(";"),
            _FORMATS.get(values.get("levelnfcn", values.get("levelnfc", 0)), "decimal"),
            values.get("levelstartat", 1),
            bool(values.get("levellegal")),
            not values.get("levelnorestart"),
            values.get("li"),
        )

    def _overridden(self, base: _List, entry: Group) -> _List:
        levels, starts = dict(base.levels), {}
        for number, override in zip(range(_LEVELS), entry.groups("lfolevel"), strict=False):
            values = override.values()
            for level in override.groups("listlevel"):
                levels[number] = self._level(level)
            if "listoverridestartat" in values and number in levels:
                starts[number] = values.get("levelstartat", levels[number].start)
        return _List(levels, base.counters, starts)

    def define_old(self, group: Group) -> tuple[int, int]:
        """Take Word 6's `\\pn`, and return a number for its list, and its level."""
        values = group.values()
        level = min(max(1, values.get("pnlvl", 1)), _LEVELS) - 1
        before, after = ("".join(map(self._text_of, group.groups(n))) for n in ("pntxtb", "pntxta"))
        shown = ".".join(map(chr, range(0 if values.get("pnprev") else level, level + 1)))
        code = next((code for word, code in _OLD_FORMATS.items() if word in values), 0)
        pattern = (before + shown + after)[:_LONGEST_PATTERN]
        own = _Level(pattern, _FORMATS.get(code, "decimal"), values.get("pnstart", 1))
        levels = {} if "pnlvlcont" in values else {level: own}
        counters = self._old_counters
        if "pnlvl" not in values and levels:  # a simple list goes on only from one like it
            alike = self._last_simple and self._last_simple.levels == levels
            counters = self._last_simple.counters if self._last_simple and alike else {}
            self._last_simple = _List(levels, counters, {})
        self._old.append(_List(levels, counters, {}))
        return -len(self._old), level

    def interrupt(self) -> None:
        """A paragraph without a number ends a simple list of the old kind."""
        self._last_simple = None

    def _list(self, number: int) -> _List | None:
        return self._old[-number - 1] if -len(self._old) <= number < 0 else self._lists.get(number)

    def indent(self, number: int, level: int) -> int | None:
        found = self._list(number)
        return found.levels[level].indent if found and level in found.levels else None

    def next(self, number: int, level: int) -> str:
        found = self._list(number)
        if not found or level not in found.levels:
            return ""
        levels, counters, starts = found
        own = levels[level]
        for other, definition in levels.items():
            if other < level:
                counters.setdefault(other, definition.start)
        for inner in range(level + 1, _LEVELS):
            if inner not in levels or levels[inner].restarts:
                counters.pop(inner, None)
        counters[level] = starts.pop(level, counters.get(level, own.start - 1) + 1)
        if own.style == "bullet":
            return BULLET

        def shown(match: re.Match[str]) -> str:
            which = ord(match[0])
            style = levels[which].style if which in levels and not own.is_legal else "decimal"
            return "" if style == "bullet" else format_number(counters.get(which, 1), style)

        return re.sub("[\0-\x08]", shown, own.pattern)
