"""Parse XML without loading anything from outside the file, within the stated limits."""

from contextlib import suppress
from typing import Literal, TypeAlias

from lxml import etree

from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_ELEMENTS, MAX_NESTING

Element: TypeAlias = etree._Element
TOO_DEEP = f"elements are nested more than {MAX_NESTING} deep"


def check_elements(data: bytes) -> None:
    if data.count(b"<") - data.count(b"</") > MAX_ELEMENTS:
        raise UnreadableError(f"more than {MAX_ELEMENTS:,} elements")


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
            raise UnreadableError("its entities expand without bound") from None
        raise


def name_of(element: Element) -> str:
    """The tag without its namespace; empty for an entity."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""
