"""Elements by the prefixes that the standard uses, whichever the file declares."""

import re
from collections.abc import Iterator
from functools import lru_cache

from gittoads.formats.safe_xml import Element

_STANDARD = re.compile(r"urn:(?:oasis|org:documentfoundation|openoffice):.*:xmlns:([\w-]+):[\d.]+")
_PREFIXES = {
    "drawing": "draw",
    "svg-compatible": "svg",
    "http://www.w3.org/1998/Math/MathML": "math",
    "http://purl.org/dc/elements/1.1/": "dc",
}


def tag_of(element: Element) -> str:
    """`text:p`. The prefix is empty for a foreign element, and the whole tag for an entity."""
    return _prefixed(element.tag) if isinstance(element.tag, str) else ""


@lru_cache(1024)
def _prefixed(tag: str) -> str:
    space, _, name = tag.lstrip("{").rpartition("}")
    if standard := _STANDARD.fullmatch(space):
        return f"{_PREFIXES.get(standard[1], standard[1])}:{name}"
    return f"{_PREFIXES.get(space, '')}:{name}"


def children(element: Element | None, *tags: str) -> Iterator[Element]:
    return (child for child in (() if element is None else element) if tag_of(child) in tags)


def first(element: Element | None, *tags: str) -> Element | None:
    return next(children(element, *tags), None)


def words_in(element: Element) -> str:
    return " ".join(map(str, element.itertext())).strip()


def integer(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"\s*[-+]?[0-9]{1,9}\s*", text) else default
