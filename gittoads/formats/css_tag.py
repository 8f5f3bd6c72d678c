"""The elements that CSS is applied to, and the values that it gives them."""

import re
from collections.abc import Mapping

Style = Mapping[str, str]  # the winning value of each property that bears on wording

_LENGTH = re.compile(r"([-+]?(?:\d{1,9}(?:\.\d*)?|\.\d+))([a-z%]*)")
_PIXELS = {"": 1, "px": 1, "pt": 4 / 3, "pc": 16, "in": 96, "cm": 37.8, "mm": 3.78, "%": 0.16}
_PIXELS |= {"em": 16, "rem": 16, "ex": 8, "ch": 8}


class Tag:
    """An element, with as much of a tree around it as is known."""

    __slots__ = ("attributes", "children", "line", "name", "parent", "position", "siblings")

    def __init__(self, name: str, attributes: Mapping[str, str], line: int = 0) -> None:
        self.name, self.attributes, self.line = name, attributes, line
        self.children: list[Tag | str] = []
        self.parent: Tag | None = None
        self.siblings: list[Tag] = []  # its parent's elements, itself among them
        self.position = 0  # in those

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")


def pixels(length: str | None) -> float | None:
    match = _LENGTH.fullmatch(length) if length else None
    return float(match[1]) * _PIXELS[match[2]] if match and match[2] in _PIXELS else None
