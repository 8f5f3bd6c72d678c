"""Look into Word's XML by local names, since Strict documents have namespaces of their own."""

import re
from collections.abc import Iterator

from gittoads.errors import UnreadableError
from gittoads.formats.safe_xml import Element, attributes, name_of

PRESENTATION = {
    *("pPr", "rPr", "tblPr", "tblPrEx", "tblGrid", "trPr", "tcPr", "sdtPr", "sdtEndPr", "rubyPr"),
    *("sectPr", "altChunkPr", "docPartPr", "proofErr", "lastRenderedPageBreak", "pgNum"),
    *("bookmarkStart", "bookmarkEnd", "permStart", "permEnd", "annotationRef"),
    *("footnoteRef", "endnoteRef", "separator", "continuationSeparator"),
    *(
        f"{kind}Range{end}"
        for kind in ("comment", "moveFrom", "moveTo", "customXmlIns", "customXmlDel")
        for end in ("Start", "End")
    ),
    *(f"customXmlMove{way}Range{end}" for way in ("From", "To") for end in ("Start", "End")),
}
DELETIONS = ("del", "moveFrom", "conflictDel")
DRAWINGS = ("drawing", "pict", "object", "background", "contentPart", "control", "subDoc", "movie")
# The elements of a drawing whose text is a measure or a switch.
GEOMETRY = {"posOffset", "align", "pctWidth", "pctHeight", "pctPosHOffset", "pctPosVOffset", "x"}
GEOMETRY |= {"y", "formatCode", "separator", "tableStyleId", "LockedField", "LinkType"}

_MAX_NAMESPACES = 1000  # Word declares some 35, and each look-up lists them all
_OFF = ("0", "false", "off")
_MEASURE = re.compile(r"(-?[0-9]{1,9}(?:\.[0-9]{1,20})?)(mm|cm|in|pt|pc|pi)?")
_POINTS = {"mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72, "pt": 1, "pc": 12, "pi": 12}
_OFFICE = (
    "http://schemas.openxmlformats.org/",
    "http://purl.oclc.org/ooxml/",
    "http://schemas.microsoft.com/office/",
    "urn:schemas-microsoft-com:",
)


def attribute(element: Element | None, name: str = "val") -> str | None:
    """An attribute in the element's own namespace, or in none."""
    if element is None:
        return None
    value = (
        element.get(str(element.tag).rpartition("}")[0] + "}" + name) if element.prefix else None
    )
    return attributes(element).get(name) if value is None else value


def find(element: Element | None, path: str) -> Element | None:
    for name in path.split("/"):
        element = None if element is None else next(element.iterchildren("{*}" + name), None)
    return element


def value(element: Element | None, path: str) -> str | None:
    return attribute(find(element, path))


def children(element: Element | None, name: str) -> list[Element]:
    return [] if element is None else list(element.iterchildren("{*}" + name))


def text_of(element: Element) -> str:
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


def is_on(element: Element | None) -> bool:
    return element is not None and attribute(element) not in _OFF


def is_true(text: str | None) -> bool:
    return text in ("1", "true", "on")


def points(text: str | None, units_per_point: int) -> float | None:
    """A length: a bare number of the attribute's own units, or one such as `2.5cm`."""
    match = _MEASURE.fullmatch(text or "")
    if not match:
        return None
    return float(match[1]) * (_POINTS[match[2]] if match[2] else 1 / units_per_point)


def is_office(element: Element) -> bool:
    return str(element.tag)[1:].startswith(_OFFICE)


def chosen(alternatives: Element) -> Element | None:
    """The branch of an mc:AlternateContent that Word shows."""
    for branch in alternatives:
        prefixes = (branch.get("Requires") or "").split()
        spaces = branch.nsmap if prefixes else {}
        if len(spaces) > _MAX_NAMESPACES:
            raise UnreadableError(f"more than {_MAX_NAMESPACES:,} XML namespaces")
        if all(spaces.get(prefix, _OFFICE[0]).startswith(_OFFICE) for prefix in prefixes):
            return branch
    return None


def properties(element: Element | None) -> Iterator[tuple[str, Element]]:
    """The children by name, with alternatives resolved."""
    for child in () if element is None else element:
        name = name_of(child)
        if name == "AlternateContent":
            yield from properties(chosen(child))
        else:
            yield name, child
