"""A file's information and XMP, its layers, and the fields that are on no page."""

import re
from collections.abc import Iterator
from typing import Any

from gittoads.characters import tidy
from gittoads.errors import UnreadableError
from gittoads.formats.outline import Outline
from gittoads.formats.pdf.objects import Objects

_SAVE_STAMPS = re.compile(
    r"Creator|Producer|CreationDate|ModDate|SourceModified|Trapped|PTEX\..*|GTS_PDFX.*"
)
# Schemas of XMP that only say which program saved the file, when, and to which standard.
_STAMP_SCHEMAS = re.compile(r"ns\.adobe\.com/xap/1\.0/(?!rights)|aiim\.org/pdf|npes\.org/pdfx")
_XMP_STAMPS = ("format", "date", "PDFVersion", "about", "lang", "parseType", "xmptk")
_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"


def read_catalogue(objects: Objects, outline: Outline) -> None:
    root, information = (objects.entries(objects.trailer, key) for key in ("Root", "Info"))
    stated = {
        key.lower(): tidy(objects.text(value))
        for key, value in information.items()
        if not _SAVE_STAMPS.fullmatch(key)
    }
    lines = [f"{key}: {value}" for key, value in sorted(stated.items()) if value]
    if packet := objects.stream(root.get("Metadata")):
        repeated = {"", *stated.values()}  # XMP mostly repeats the information
        found = {(key, tidy(value)) for key, value in _xmp(packet, outline)}
        lines += sorted(f"{key}: {value}" for key, value in found if value not in repeated)
    for line in lines:
        outline.aside("metadata", line, 0)
    for line in _unplaced_fields(objects, root):
        outline.aside("hidden", line, 0)
    outline.aside("code", objects.text(root, "OpenAction", "JS"), 0)


def _xmp(packet: bytes, outline: Outline) -> Iterator[tuple[str, str]]:
    from lxml import etree

    from gittoads.formats.safe_xml import parse

    try:
        root = parse(packet.strip(b"\0 \r\n"))
    except (etree.XMLSyntaxError, UnreadableError):
        outline.unread("a packet of metadata", packet, 0)
        return
    for description in root.iterfind(f".//{_RDF}RDF/*"):
        properties = [(str(key), str(value)) for key, value in description.items()]
        for child in description.iterchildren("*"):
            stated = (v for part in child.iter("*") for k, v in part.items() if _is_content(k))
            properties.append((str(child.tag), " ".join([*map(str, child.itertext()), *stated])))
        for key, value in properties:
            if _is_content(key):
                yield key.rpartition("}")[2].lower(), value


def _is_content(key: str) -> bool:
    schema, _, name = key.rpartition("}")
    return not (
        _STAMP_SCHEMAS.search(schema) or name in _XMP_STAMPS or _SAVE_STAMPS.fullmatch(name)
    )


def _unplaced_fields(objects: Objects, root: dict[str, Any]) -> Iterator[str]:
    stack, seen = objects.listed(root, "AcroForm", "Fields")[::-1], set()
    while stack:
        field = objects.entries(stack.pop())
        if field and id(field) not in seen:  # they can form a circle
            seen.add(id(field))
            kids = objects.listed(field, "Kids")
            stack += kids[::-1]
            if not kids and "Rect" not in field and (value := objects.text(field, "V")):
                yield f"field {objects.text(field, 'T')}: {value}"


def layers(objects: Objects) -> list[tuple[str, bool]]:
    """The name of each, and whether it is shown when the file is opened."""
    properties = objects.entries(objects.trailer, "Root", "OCProperties")
    on, off = (
        {id(objects.get(layer)) for layer in objects.listed(properties, "D", state)}
        for state in ("ON", "OFF")
    )
    by_default = objects.text(properties, "D", "BaseState") != "OFF"
    found = []
    for layer in map(objects.get, objects.listed(properties, "OCGs")):
        shown = id(layer) not in off and (by_default or id(layer) in on)
        viewed = objects.text(layer, "Usage", "View", "ViewState")
        found.append((objects.text(layer, "Name"), viewed != "OFF" if viewed else shown))
    return found
