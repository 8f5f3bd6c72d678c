"""The few properties of a style that bear on the wording, with inheritance."""

import re
from collections.abc import Iterable
from typing import TypeAlias

from gittoads.formats.odt.names import children, first, tag_of
from gittoads.formats.outline import Look
from gittoads.formats.safe_xml import Element, attributes

Properties: TypeAlias = dict[str, str]
_Key: TypeAlias = tuple[str, str]  # family and name

_OF_THE_STYLE = ("list-style-name", "default-outline-level")
_OF_TEXT = ("display", "text-position")
_POINTS = {"pt": 1, "pc": 12, "in": 72, "inch": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}
_NUMBER = r"\s*([-+]?(?:[0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+))"
_LEAST_SHIFT = 15  # per cent of the font's height; less only evens out a baseline


def points(length: str | None) -> float:
    match = re.match(_NUMBER + "([a-z]+)", length or "")
    return float(match[1]) * _POINTS.get(match[2], 0) if match else 0


def look_of(properties: Properties) -> Look:
    if properties.get("display") in ("none", "condition"):
        return "hidden"
    if properties.get("struck"):
        return "struck"
    if not (position := properties.get("text-position")):
        return ""
    match = re.match(_NUMBER, position)
    shift = float(match[1]) if match else 0
    if position.startswith("super") or shift >= _LEAST_SHIFT:
        return "raised"
    return "lowered" if position.startswith("sub") or shift <= -_LEAST_SHIFT else ""


class Styles:
    """The common styles of a document, and the automatic ones of one of its parts."""

    def __init__(self, common: Element | None, part: Element) -> None:
        self._fonts = {
            found.get("name", ""): found.get("font-family", "")
            for root in (common, part)
            for found in map(
                attributes, children(first(root, "office:font-face-decls"), "style:font-face")
            )
        }
        shared, own = first(common, "office:styles"), first(part, "office:automatic-styles")
        self._common = _by_key(children(shared, "style:style"))
        self._automatic = _by_key(children(own, "style:style"))
        self._inherited: dict[_Key, Properties] = {}
        self._resolved: dict[_Key, Properties] = {}
        default = _by_key(children(shared, "style:default-style")).get(("paragraph", ""))
        self.default = {} if default is None else self._own(default)
        self.outline = first(shared, "text:outline-style")
        self.lists = {
            attributes(style).get("name", ""): style
            for holder in (shared, own)
            for style in children(holder, "text:outline-style", "text:list-style")
        }

    def get(self, family: str, name: str) -> Properties:
        key = family, name
        if key not in self._resolved:
            if (style := self._automatic.get(key)) is None:
                self._resolved[key] = self._of_common(key)
            else:
                self._resolved[key] = self._over(self._of_common(_parent(style)), style)
        return self._resolved[key]

    def _of_common(self, key: _Key) -> Properties:
        chain: dict[_Key, Element] = {}
        while key in self._common and key not in self._inherited and key not in chain:
            chain[key] = self._common[key]
            key = _parent(chain[key])
        properties = self._inherited.get(key, {})
        for key, style in reversed(chain.items()):
            properties = self._inherited[key] = self._over(properties, style)
        return properties

    def _over(self, inherited: Properties, style: Element) -> Properties:
        own = self._own(style)
        if own.get("list-style-name"):  # the list's indent beats one from further up
            inherited = {name: value for name, value in inherited.items() if name != "margin-left"}
        return inherited | own

    def _own(self, style: Element) -> Properties:
        found = attributes(style)
        own = {name: found[name] for name in _OF_THE_STYLE if name in found}
        for child in style:
            tag = tag_of(child)
            found = attributes(child) if tag else {}
            if tag == "style:text-properties":
                own |= {name: found[name] for name in _OF_TEXT if name in found}
                line = [found.get(f"text-line-through-{part}") for part in ("style", "type")]
                if any(line):
                    own["struck"] = "" if "none" in line else "yes"
                name = found.get("font-name", "")
                if font := self._fonts.get(name) or name or found.get("font-family"):
                    own["font"] = font.partition(",")[0].strip("'\" ")
            elif tag == "style:paragraph-properties" and "margin-left" in found:
                own["margin-left"] = found["margin-left"]
            elif tag == "style:table-properties" and found.get("display") == "false":
                own["display"] = "none"
        return own


def _by_key(styles: Iterable[Element]) -> dict[_Key, Element]:
    pairs = ((attributes(style), style) for style in styles)
    return {(found.get("family", ""), found.get("name", "")): style for found, style in pairs}


def _parent(style: Element) -> _Key:
    found = attributes(style)
    return found.get("family", ""), found.get("parent-style-name", "")
