"""The one way in: choose the reader for a file, and return its Extract."""

import re

from gittoads.errors import UnreadableError
from gittoads.formats import markdown
from gittoads.formats.decode import decode
from gittoads.formats.extract import Extract
from gittoads.options import Options, Reader
from gittoads.records import Source, check_size

_BY_EXTENSION: dict[str, Reader] = {
    **dict.fromkeys(("md", "markdown", "mdown"), "markdown"),
    **dict.fromkeys(("xml", "akn", "uslm"), "xml"),
    **dict.fromkeys(("html", "htm", "xhtml"), "html"),
    "txt": "text",
    "docx": "docx",
    "pdf": "pdf",
}
_LFS_POINTER = b"version https://git-lfs.github.com/spec/"
_OLE = b"\xd0\xcf\x11\xe0"


def _reader_for(source: Source) -> Reader:
    if source.data.startswith(b"%PDF-"):
        return "pdf"
    if source.data.startswith(b"PK\x03\x04"):
        return "docx"
    if known := _BY_EXTENSION.get(source.path.rpartition(".")[2].lower()):
        return known
    head = source.data[:200].lstrip(b"\xef\xbb\xbf \r\n\t").lower()
    if head.startswith((b"<!doctype html", b"<html")):
        return "html"
    return "xml" if head.startswith(b"<?xml") else "text"


def extract_of(source: Source, options: Options, other: bytes = b"") -> Extract:
    """`other` is the version that it is compared with, which helps to guess a code page."""
    data = source.data
    if source.derived:
        return Extract(data.decode(), format="")
    check_size(len(data))
    if data.startswith(_LFS_POINTER):
        raise UnreadableError("a Git LFS pointer, not the text; run `git lfs pull`")
    if data.startswith(_OLE):
        raise UnreadableError("an encrypted or old-style Word file; save it as a plain .docx")
    reader = _reader_for(source) if options.reader == "auto" else options.reader
    if reader == "docx":
        from gittoads.formats.docx import read_docx

        return read_docx(data)
    if reader == "pdf":
        from gittoads.formats.pdf import read_pdf

        return read_pdf(data)

    text, encoding, line_ends, notices = decode(data, options.encoding or source.encoding, other)
    _refuse_conflicts(text)
    extract = _extract_text(text, reader)
    return extract._replace(
        encoding=encoding, line_ends=line_ends, notices=notices + extract.notices
    )


def _extract_text(text: str, reader: Reader) -> Extract:
    if reader == "xml":
        from gittoads.formats.xml import read_xml

        return read_xml(text)
    if reader == "html":
        from gittoads.formats.html import read_html

        return read_html(text)
    if reader == "markdown":
        matter = markdown.front_matter(text)
        fields = "\n".join([*matter.splitlines()[1:-1], *markdown.unprinted(text)])
        return Extract(text, "Markdown", "markdown", start=len(matter), metadata=fields)
    return Extract(text)


def _refuse_conflicts(text: str) -> None:
    if "<" in text and "<<<<<<< " in text and "\n=======\n" in text and "\n>>>>>>> " in text:
        opening = re.search(r"^<{7} ", text, re.MULTILINE)
        if opening:
            line = text.count("\n", 0, opening.start()) + 1
            raise UnreadableError(f"conflict markers at line {line}; resolve the merge first")
