"""The elements that CSS is applied to, and the values that it gives them."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

Style = Mapping[str, str]  # the winning value of each property that bears on wording

_NOTHING: Mapping[str, Any] = {}  # shared, since a page may have millions of elements
_LENGTH = re.compile(r"([-+]?(?:\d{1,9}(?:\.\d*)?|\.\d+))([a-z%]*)")
_PIXELS = {"": 1, "px": 1, "pt": 4 / 3, "pc": 16, "in": 96, "cm": 37.8, "mm": 3.78, "%": 0.16}
_PIXELS |= {"em": 16, "rem": 16, "ex": 8, "ch": 8}


class Tag:
    """An element, with as much of a tree around it as is known."""

    __slots__ = (
        "attributes",
        "children",
        "classes",
        "elements",
        "line",
        "name",
        "parent",
        "position",
        "styles",
    )

    def __init__(self, name: str, attributes: Mapping[str, str], line: int = 0) -> None:
        self.name, self.attributes, self.line = name, attributes or _NOTHING, line
        self.classes = _classes(attributes.get("class", ""))
        self.styles: Mapping[str, Style] = _NOTHING  # its own under "", and its pseudo-elements'
        self.children: list[Tag | str] = []
        self.elements: list[Tag] = []  # those of its children that are elements
        self.parent: Tag | None = None
        self.position = 0  # among its siblings

    @property
    def siblings(self) -> list["Tag"]:
        """Itself among them."""
        return self.parent.elements if self.parent else []

    @property
    def style(self) -> Style:
        return self.styles.get("", _NOTHING)

    def adopt(self, child: "Tag") -> "Tag":
        child.parent, child.position = self, len(self.elements)
        self.children.append(child)
        self.elements.append(child)
        return child

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")


@lru_cache(maxsize=1024)
def _classes(names: str) -> frozenset[str]:
    return frozenset(names.split())


def pixels(length: str | None) -> float | None:
    match = _LENGTH.fullmatch(length) if length else None
    return float(match[1]) * _PIXELS[match[2]] if match and match[2] in _PIXELS else None
