"""Word's styles and automatic numbering, which the text of a .docx only refers to."""

import re
from collections.abc import Iterator

from gittoads.formats.counters import format_number
from gittoads.formats.safe_xml import Element

LEVELS = 9
_MAX_STYLE_DEPTH = 20


def attribute(element: Element | None, name: str = "val") -> str | None:
    """An attribute in the element's own namespace, which differs in Strict documents."""
    if element is None:
        return None
    return element.get(str(element.tag).rpartition("}")[0] + "}" + name)


def find(element: Element | None, path: str) -> Element | None:
    return None if element is None else element.find("{*}" + path.replace("/", "/{*}"))


def children(element: Element | None, name: str) -> list[Element]:
    return [] if element is None else element.findall("{*}" + name)


def integer(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"[0-9]{1,9}", text) else default


class Styles:
    def __init__(self, root: Element | None) -> None:
        self._styles = {attribute(style, "styleId"): style for style in children(root, "style")}

    def chain(self, style_id: str | None) -> Iterator[Element]:
        """A style, then those it is based on."""
        for _ in range(_MAX_STYLE_DEPTH):
            if style_id is None or style_id not in self._styles:
                return
            yield self._styles[style_id]
            style_id = attribute(find(self._styles[style_id], "basedOn"))

    def inherited(self, style_id: str | None, path: str) -> Element | None:
        found = (find(style, path) for style in self.chain(style_id))
        return next((element for element in found if element is not None), None)

    def name(self, style_id: str | None) -> str:
        style = self._styles.get(style_id)
        return (attribute(find(style, "name")) or style_id or "").lower()


class Numbering:
    """Counts paragraphs as Word does: lists that share a definition share their counters."""

    def __init__(self, root: Element | None) -> None:
        self._definitions = {
            attribute(definition, "abstractNumId"): definition
            for definition in children(root, "abstractNum")
        }
        self._lists = {attribute(entry, "numId"): entry for entry in children(root, "num")}
        self._counters: dict[str | None, dict[int, int]] = {}
        self._restarted: set[tuple[str | None, int]] = set()

    def _definition_id(self, entry: Element) -> str | None:
        key = attribute(find(entry, "abstractNumId"))
        if link := attribute(find(self._definitions.get(key), "numStyleLink")):
            for other, definition in self._definitions.items():
                if attribute(find(definition, "styleLink")) == link:
                    return other
        return key

    def _level(self, entry: Element, depth: int) -> Element | None:
        own = find(_at_depth(children(entry, "lvlOverride"), depth), "lvl")
        definition = self._definitions.get(self._definition_id(entry))
        return own if own is not None else _at_depth(children(definition, "lvl"), depth)

    def next(self, list_id: str | None, depth: int) -> str:
        """Advance a list by one paragraph and return the number printed before it."""
        entry = self._lists.get(list_id)
        level = None if entry is None else self._level(entry, depth)
        if entry is None or level is None:
            return ""
        counters = self._counters.setdefault(self._definition_id(entry), {})
        start = integer(attribute(find(level, "start")), 1)
        restart = find(_at_depth(children(entry, "lvlOverride"), depth), "startOverride")
        if restart is not None and (list_id, depth) not in self._restarted:
            self._restarted.add((list_id, depth))
            counters[depth] = integer(attribute(restart), start)
        else:
            counters[depth] = counters.get(depth, start - 1) + 1
        for deeper in range(depth + 1, LEVELS):
            if attribute(find(self._level(entry, deeper), "lvlRestart")) != "0":
                counters.pop(deeper, None)
        if attribute(find(level, "numFmt")) == "bullet":
            return "•"

        def number(match: re.Match[str]) -> str:
            at = int(match[1]) - 1
            outer = self._level(entry, at)
            value = counters.setdefault(at, integer(attribute(find(outer, "start")), 1))
            legal = find(level, "isLgl") is not None
            return format_number(value, "" if legal else attribute(find(outer, "numFmt")) or "")

        return re.sub(r"%([1-9])", number, (attribute(find(level, "lvlText")) or "")[:100])


def _at_depth(levels: list[Element], depth: int) -> Element | None:
    return next((level for level in levels if attribute(level, "ilvl") == str(depth)), None)
