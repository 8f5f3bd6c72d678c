"""Parse XML without loading anything from outside the file, within the stated limits."""

import re
from contextlib import suppress
from typing import Literal, TypeAlias

from lxml import etree

from gittoads.errors import UnreadableError
from gittoads.formats.limits import ENDLESS_ENTITIES, MAX_ELEMENTS, TOO_DEEP, too_many

Element: TypeAlias = etree._Element


def count_elements(data: bytes) -> int:
    return data.count(b"<") - data.count(b"</")


def check_elements(data: bytes) -> None:
    if count_elements(data) > MAX_ELEMENTS:
        raise UnreadableError(too_many(MAX_ELEMENTS))


def parse(data: bytes, encoding: str | None = None) -> Element:
    """Raise XMLSyntaxError for a malformed file, and UnreadableError for one past a limit."""
    check_elements(data)
    if b"<!ENTITY" in data:
        # This fails on an external or undeclared entity; all are then left as names.
        with suppress(etree.XMLSyntaxError):
            return _parse(data, encoding, "internal")
    return _parse(data, encoding, False)


def _parse(data: bytes, encoding: str | None, entities: Literal["internal", False]) -> Element:
    parser = etree.XMLParser(
        encoding=encoding,
        resolve_entities=entities,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        if "Excessive depth" in str(error):
            raise UnreadableError(TOO_DEEP) from None
        if "amplification" in str(error) or "entity reference loop" in str(error):
            raise UnreadableError(ENDLESS_ENTITIES) from None
        raise


def name_of(element: Element) -> str:
    """The tag without its namespace; empty for an entity."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attributes(element: Element) -> dict[str, str]:
    """By local name, since an extension keeps its name when it joins the standard."""
    return {str(name).rpartition("}")[2]: str(value) for name, value in element.items()}


def integer(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"-?[0-9]{1,9}", text) else default
