"""The one way in: choose the reader for a file, and return its Extract."""

import re
from collections.abc import Callable
from importlib import import_module

from gittoads.errors import NotFetchedError, UnreadableError
from gittoads.formats.decode import decode
from gittoads.formats.extract import Extract
from gittoads.options import EXTENSIONS, Options, Reader
from gittoads.records import Source, check_size

_LFS_POINTER = b"version https://git-lfs.github.com/spec/"
_OLE = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"
_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument.text"
_UNTRACKED_EXTENSIONS: dict[str, Reader] = {"mdown": "markdown", "uslm": "xml", "ltx": "latex"}


def extract_of(source: Source, options: Options, other: bytes = b"") -> Extract:
    """`other` is the version that it is compared with, which helps to guess a code page."""
    data = source.data
    if source.derived:
        return Extract(data.decode(), format="")
    check_size(len(data))
    if data.startswith(_LFS_POINTER):
        raise NotFetchedError("a Git LFS pointer, not the text; run `git lfs pull`")
    if data.startswith(_OLE):
        raise UnreadableError("an encrypted or old-style Word file; save it as a plain .docx")
    reader = reader_for(source) if options.reader == "auto" else options.reader
    if reader == "docx":
        return _function(reader)(data, _embedded)
    if reader in ("odt", "pdf", "rtf"):  # these say themselves how they are encoded
        if not data.startswith((_ZIP, b"%PDF-")):
            _refuse_conflicts(data.decode("latin-1").replace("\r\n", "\n"))
        return _function(reader)(data)

    text, encoding, line_ends, notices = decode(data, options.encoding or source.encoding, other)
    _refuse_conflicts(text)
    extract = _function(reader)(text)
    return extract._replace(
        encoding=encoding,
        line_ends="" if source.converted_ends else line_ends,
        notices=notices + extract.notices,
    )


def _function(reader: Reader) -> Callable[..., Extract]:
    """`read_xml` of `formats.xml`, and so on. Only the parser that a file needs is imported."""
    module = import_module(f"gittoads.formats.{reader}")
    function: Callable[..., Extract] = getattr(module, f"read_{reader}")
    return function


def _embedded(name: str, data: bytes) -> Extract:
    return extract_of(Source(name, data), Options())


def reader_for(source: Source) -> Reader:
    """What a file's first bytes prove beats its extension, and what they suggest does not."""
    data = source.data
    head = data[:2000].lstrip(b"\xef\xbb\xbf \r\n\t").lower()
    extension = source.path.rpartition(".")[2].lower()
    known = EXTENSIONS.get(extension) or _UNTRACKED_EXTENSIONS.get(extension)
    if data.startswith(b"%PDF-"):
        return "pdf"
    if data.startswith(_ZIP):
        return "odt" if known == "odt" or _OPEN_DOCUMENT in head[:200] else "docx"
    if head.startswith(b"{\\rtf"):
        return "rtf"
    if known in (None, "xml") and head.startswith(b"<") and b"<office:document " in head:
        return "odt"
    if known:
        return known
    if head.startswith((b"<!doctype html", b"<html")):
        return "html"
    return "xml" if head.startswith(b"<?xml") else "text"


def _refuse_conflicts(text: str) -> None:
    if "<" in text and "<<<<<<< " in text and "\n=======\n" in text and "\n>>>>>>> " in text:
        opening = re.search(r"^<{7} ", text, re.MULTILINE)
        if opening:
            line = text.count("\n", 0, opening.start()) + 1
            raise UnreadableError(f"conflict markers at line {line}; resolve the merge first")
