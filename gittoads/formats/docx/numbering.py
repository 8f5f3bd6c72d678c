"""Word's automatic numbers (ECMA-376 17.9), which the text of a .docx only refers to."""

import re
from collections import defaultdict
from typing import NamedTuple

from gittoads.formats.counters import format_number, style_of_sample
from gittoads.formats.docx.markup import attribute, children, find, is_on, properties, value
from gittoads.formats.docx.styles import (
    ParagraphFormat,
    Settings,
    Styles,
    paragraph_settings,
    run_settings,
)
from gittoads.formats.safe_xml import Element, integer
from gittoads.formats.symbols import in_font

_LEVELS = 9
_LEVEL_TWIPS = 360  # the indent that a level is taken to add where it states none
_MAX_LINKS = 8
_MAX_PLACEHOLDERS = 32  # Word allows nine; any past these stay as they are written
_BOXES = ("☐", "☑", "☒")


class Level(NamedTuple):
    start: int
    style: str
    pattern: str
    restart: int  # it starts again after a paragraph of any level below this index
    legal: bool
    suffix: str
    paragraph_style: str | None
    paragraph: Settings
    run: Settings


class _List(NamedTuple):
    definition: str | None  # lists that share a definition share their counters
    levels: dict[int, Level]
    restarted: set[int]  # the levels that it starts afresh


class Item(NamedTuple):
    list_id: str
    depth: int
    level: Level


class Lists:
    def __init__(self, root: Element | None, styles: Styles) -> None:
        definitions = {attribute(d, "abstractNumId"): d for d in children(root, "abstractNum")}
        entries = {attribute(entry, "numId"): entry for entry in children(root, "num")}
        uses = {key: value(entry, "abstractNumId") for key, entry in entries.items()}
        owners = {value(d, "styleLink"): key for key, d in definitions.items()}
        links = {
            key: owners[link] if link in owners else uses.get(styles.list_of(link), key)
            for key, definition in definitions.items()
            if (link := value(definition, "numStyleLink"))
        }
        levels = {key: _levels(definition) for key, definition in definitions.items()}
        self.lists: dict[str | None, _List] = {}
        for list_id, entry in entries.items():
            key = uses[list_id]
            for _ in range(_MAX_LINKS):
                key = links.get(key, key)
            self.lists[list_id] = _overridden(_List(key, dict(levels.get(key, {})), set()), entry)

    def item(self, paragraph: ParagraphFormat) -> Item | None:
        list_id = paragraph.list_id
        if not list_id or list_id == "0" or list_id not in self.lists:
            return None
        levels = self.lists[list_id].levels
        linked = {level.paragraph_style: depth for depth, level in levels.items()}
        depth = next(
            (linked[style] for style in paragraph.linked_styles if style in linked),
            paragraph.list_level,
        )
        if paragraph.list_level and linked.keys().isdisjoint(paragraph.linked_styles[:1]):
            depth = paragraph.list_level  # stated, and not overruled by the paragraph's own style
        return Item(list_id, depth, levels[depth]) if depth in levels else None


class Counters:
    """Where each list has got to."""

    def __init__(self, lists: Lists) -> None:
        self._lists = lists.lists
        self._counts: dict[str | None, dict[int, int]] = defaultdict(dict)
        self._begun: set[tuple[str, int]] = set()

    def peek(self, item: Item, language: str) -> str:
        """What `next` would return."""
        definition = self._lists[item.list_id].definition
        counts, begun = dict(self._counts[definition]), self._begun
        self._begun = {entry for entry in begun if entry[0] == item.list_id}
        number = self.next(item, language)
        self._counts[definition], self._begun = counts, begun
        return number

    def next(self, item: Item, language: str) -> str:
        """Advance a list by one paragraph, and return what is printed before it."""
        list_id, depth, level = item
        definition, levels, restarted = self._lists[list_id]
        counts = self._counts[definition]
        for at in range(depth + 1):
            if at in restarted and (list_id, at) not in self._begun:
                self._begun.add((list_id, at))
                counts.pop(at, None)
            if at in levels:  # a level that was skipped counts as begun
                counts[at] = counts[at] + (at == depth) if at in counts else levels[at].start
        for at, deeper in levels.items():
            if depth < min(at, deeper.restart):
                counts.pop(at, None)

        def number(match: re.Match[str]) -> str:
            at = int(match[1]) - 1
            if at > depth or at not in levels:
                return ""
            style = levels[at].style
            if level.legal and style not in ("decimalZero", "none"):
                style = "decimal"
            return format_number(counts[at], style, language)

        if level.style == "bullet":
            return level.pattern and level.pattern + " "
        return re.sub(r"%([1-9])", number, level.pattern, count=_MAX_PLACEHOLDERS) + level.suffix


def _overridden(found: _List, entry: Element) -> _List:
    for override in children(entry, "lvlOverride"):
        depth = integer(attribute(override, "ilvl"), 0)
        if (own := find(override, "lvl")) is not None and 0 <= depth < _LEVELS:
            found.levels[depth] = _level(own, depth)
        if (start := value(override, "startOverride")) is not None and depth in found.levels:
            found.levels[depth] = found.levels[depth]._replace(start=integer(start, 0))
            found.restarted.add(depth)
    return found


def _levels(definition: Element) -> dict[int, Level]:
    depths = {integer(attribute(level, "ilvl"), 0): level for level in children(definition, "lvl")}
    return {depth: _level(level, depth) for depth, level in depths.items() if 0 <= depth < _LEVELS}


def _level(element: Element, depth: int) -> Level:
    own = dict(properties(element))
    style = attribute(own.get("numFmt")) or "decimal"
    if style == "custom":
        style = style_of_sample(attribute(own["numFmt"], "format") or "")
    run = run_settings(own.get("rPr"))
    pattern = attribute(own.get("lvlText")) or ""
    return Level(
        integer(attribute(own.get("start")), 0),
        style,
        _bullet(pattern.strip(), run.get("ascii", "")) if style == "bullet" else pattern,
        integer(attribute(own.get("lvlRestart")), depth),
        is_on(own.get("isLgl")),
        "" if attribute(own.get("suff")) == "nothing" else " ",
        attribute(own.get("pStyle")),
        {"left": str(depth * _LEVEL_TWIPS)} | paragraph_settings(own.get("pPr")),
        run,
    )


def _bullet(text: str, font: str) -> str:
    """Its shape is presentation, unless it is a box to tick or a word."""
    text = text.replace("\uf020", "")  # a symbol font's space
    if in_font(text, font) in _BOXES[1:] or text in _BOXES:
        return in_font(text, font)
    is_word = len(text) > 1 and any(map(str.isalnum, text)) and not re.search("%[1-9]", text)
    return text if is_word or not text else "•"
