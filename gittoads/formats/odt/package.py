"""Open a zipped or flat document, and refuse what is no text document."""

from lxml import etree

from gittoads.errors import UnreadableError
from gittoads.formats.archive import Archive
from gittoads.formats.decode import decode
from gittoads.formats.extract import Extract
from gittoads.formats.limits import TOO_DEEP
from gittoads.formats.odt.body import read_document
from gittoads.formats.odt.names import first, tag_of
from gittoads.formats.odt.parts import Parts
from gittoads.formats.safe_xml import Element, name_of, parse
from gittoads.formats.word_processing import extract_from

_NOUN = "OpenDocument file"
_MANIFEST = "META-INF/manifest.xml"
_OTHER_KINDS = ("spreadsheet", "presentation", "drawing", "chart", "image", "database")


def read_odt(data: bytes) -> Extract:
    root: Element | None
    encoding = ""  # of a flat file, which can then be compared as source with a malformed one
    if data.startswith(b"PK"):
        archive = Archive(data, _NOUN)
        if _MANIFEST in archive and b"encryption-data" in archive.read(_MANIFEST):
            raise UnreadableError(f"an encrypted {_NOUN}; save it without a password")
        parts = Parts(archive)
        root = parts.xml("content.xml")
        if root is None:
            raise UnreadableError("a zip archive, but not an OpenDocument text")
    else:
        parts = Parts(None)
        try:
            root = parse(data)
        except etree.XMLSyntaxError as error:
            return _as_source(data, error)
        encoding = (root.getroottree().docinfo.encoding or "UTF-8").upper()
    _refuse_other_kinds(root)
    try:
        items, about = read_document(root, parts)
        return extract_from(items, [*about, *parts.others()], "odt")._replace(encoding=encoding)
    except RecursionError:  # within the limit, but called from deep in a program
        raise UnreadableError(TOO_DEEP) from None


def _refuse_other_kinds(root: Element) -> None:
    if tag_of(root) == "math:math":
        raise UnreadableError("an OpenDocument formula, not a text document")
    body = first(root, "office:body")
    if body is None:
        raise UnreadableError("not an OpenDocument text")
    other = first(body, *(f"office:{kind}" for kind in _OTHER_KINDS))
    if other is not None:
        raise UnreadableError(f"an OpenDocument {name_of(other)}, not a text document")


def _as_source(data: bytes, error: etree.XMLSyntaxError) -> Extract:
    text, encoding, line_ends, notices = decode(data)
    if not text.strip():
        return Extract("", "odt")
    notices += (f"malformed XML, compared as text: {error.msg}",)
    return Extract(text, encoding=encoding, line_ends=line_ends, malformed=True, notices=notices)
