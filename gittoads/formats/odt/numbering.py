"""The numbers of list items, numbered paragraphs and headings."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from gittoads.formats.counters import LATIN, format_number, lettered, style_of_sample
from gittoads.formats.odt.names import integer, tag_of
from gittoads.formats.odt.styles import Styles, points
from gittoads.formats.safe_xml import Element, attributes
from gittoads.formats.word_processing import BULLET, bullet

Counters: TypeAlias = dict[int, int]  # by level, from 1

# A format is named by its first number, as in `①, ②, ③, ...`. Alphabets are found by that.
_FORMATS = {
    "": "none",
    "1": "decimal",
    "i": "lowerRoman",
    "I": "upperRoman",
    "1st": "ordinal",
    "One": "cardinalText",
    "First": "ordinalText",
    "１": "decimalFullWidth",
    "一": "chineseCounting",
    "壹": "chineseLegalSimplified",
    "א": "hebrew2",
}
_MOST_LEVELS_SHOWN = 10  # as many as a list style can define
_LEVEL_INDENT = 18  # points, for a list whose style gives none


class _Level(NamedTuple):
    settings: dict[str, str]
    is_bullet: bool
    indent: float | None


@dataclass
class ListPlace:
    """Where in a list a paragraph stands."""

    counters: Counters = field(default_factory=dict)
    style: str = ""
    level: int = 1
    start: int | None = None
    numbered: bool = False  # until an item's first paragraph has taken the number
    saved_number: str = ""
    has_list: bool = False  # a second one in the same item starts again


class Numbering:
    def __init__(self, styles: Styles) -> None:
        self._levels = {name: _levels(style) for name, style in styles.lists.items()}
        outline = styles.outline
        self._outline = None if outline is None else attributes(outline).get("name", "")
        self._headings: Counters = {}
        self._by_id: dict[str, Counters] = {}
        self._by_style: dict[str, Counters] = {}

    def of_list(self, found: dict[str, str]) -> ListPlace:
        """For a list that is inside no other, by its attributes."""
        style = found.get("style-name", "")
        counters: Counters = {}
        if style and style == self._outline:
            counters = self._headings
        elif "continue-list" in found:
            counters = self._by_id.get(found["continue-list"], counters)
        elif found.get("continue-numbering") == "true":
            counters = self._by_style.get(style, counters)
        self._by_style[style] = self._by_id[found.get("id", "")] = counters
        return ListPlace(counters, style)

    def of_numbered_paragraph(self, found: dict[str, str]) -> ListPlace:
        style = found.get("style-name", "")
        counters = self._by_id.setdefault(found.get("list-id", style), {})
        return ListPlace(counters, style, _level(found.get("level")), start_of(found), True)

    def of_heading(self, found: dict[str, str], list_style: str | None) -> ListPlace | None:
        """A heading outside lists is numbered unless its style opts out."""
        if self._outline is None or list_style not in (None, self._outline):
            return None
        place = ListPlace(self._headings, self._outline, _level(found.get("outline-level")))
        place.numbered = found.get("is-list-header") != "true"
        if found.get("restart-numbering") == "true":
            place.counters.pop(place.level, None)
            place.start = start_of(found)
        return place

    def indent(self, place: ListPlace, style: str) -> float:
        level = self._levels.get(style, {}).get(place.level)
        if level and level.indent is not None:
            return level.indent
        return 0 if style == self._outline else _LEVEL_INDENT * place.level

    def text_style(self, place: ListPlace, style: str) -> str:
        level = self._levels.get(style, {}).get(place.level)
        return level.settings.get("style-name", "") if level else ""

    def next(self, place: ListPlace, style: str) -> str:
        levels, counters = self._levels.get(style, {}), place.counters
        for outer in range(1, place.level):  # a level that was skipped counts as begun
            counters.setdefault(outer, _start(levels.get(outer)))
        for inner in [number for number in counters if number > place.level]:
            del counters[inner]
        level = levels.get(place.level)
        following = counters[place.level] + 1 if place.level in counters else _start(level)
        counters[place.level] = following if place.start is None else place.start
        if level is None:
            return place.saved_number or ("" if style == self._outline else BULLET)
        if level.is_bullet:
            return bullet(level.settings.get("bullet-char", ""))

        def shown(number: int) -> str:
            other = levels.get(number)
            if number not in counters or (other and other.is_bullet):
                return ""
            in_digits = not other or level.settings.get("is-legal") == "true"
            return _written(counters[number], other.settings if other and not in_digits else None)

        settings = level.settings
        if "num-list-format" in settings:
            return re.sub(
                r"%([0-9]{1,2})%", lambda m: shown(int(m[1])), settings["num-list-format"]
            )
        count = min(max(1, integer(settings.get("display-levels"), 1)), _MOST_LEVELS_SHOWN)
        numbers = filter(None, map(shown, range(place.level - count + 1, place.level + 1)))
        return settings.get("num-prefix", "") + ".".join(numbers) + settings.get("num-suffix", "")


def start_of(found: dict[str, str]) -> int | None:
    return integer(found["start-value"], 1) if "start-value" in found else None


def _level(text: str | None) -> int:
    return min(max(1, integer(text, 1)), _MOST_LEVELS_SHOWN)


def _start(level: _Level | None) -> int:
    return integer(level.settings.get("start-value"), 1) if level else 1


def _levels(style: Element) -> dict[int, _Level]:
    levels = {}
    for child in style.iterchildren("{*}*"):
        indent = None
        for found in map(attributes, child.iterdescendants("{*}*")):
            if "margin-left" in found:
                indent = points(found["margin-left"])
            elif "space-before" in found or "min-label-width" in found:
                indent = points(found.get("space-before")) + points(found.get("min-label-width"))
        settings = attributes(child)
        is_bullet = tag_of(child).endswith(("-bullet", "-image"))
        levels[integer(settings.get("level"), 1)] = _Level(settings, is_bullet, indent)
    return levels


def _written(number: int, settings: dict[str, str] | None) -> str:
    if settings is None:
        return str(number)
    sample = settings.get("num-format", "")[:9].partition(",")[0]
    style = _FORMATS.get(sample) or style_of_sample(sample)
    if not style.endswith("Letter") or settings.get("num-letter-sync") == "true" or number < 1:
        return format_number(number, style)
    return lettered(number, LATIN if style == "lowerLetter" else LATIN.upper())
