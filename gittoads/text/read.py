"""The one way in: choose a reader for a file and return its Document."""

import re

from gittoads.errors import UnreadableError
from gittoads.options import Options, Reader
from gittoads.records import MAX_FILE_BYTES, Pair, Source, check_size
from gittoads.text import markdown
from gittoads.text.blocks import Lexicon
from gittoads.text.decode import decode
from gittoads.text.document import Document
from gittoads.text.extract import Extract
from gittoads.text.words import STANDARD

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


def load(path: str, name: str | None = None) -> Source:
    """Fetch a file's bytes, or a pipe's. `name` is what to call it."""
    name = name or path
    try:
        with open(path, "rb") as file:
            return Source(name, file.read(MAX_FILE_BYTES + 1))
    except IsADirectoryError:
        raise UnreadableError(f"{name}: a folder, not a file") from None
    except OSError as error:
        raise UnreadableError(f"{name}: {(error.strerror or 'cannot be read').lower()}") from None
    except ValueError:
        raise UnreadableError(f"{name}: not a possible file name") from None


def read(source: Source | None, options: Options, lexicon: Lexicon, other: bytes = b"") -> Document:
    """Read a file; an absent one is empty. An error names the file."""
    if source is None or not source.data:
        return Document(Extract(""), lexicon)
    for known, document in lexicon.recent:
        if known == (source, options):
            return document
    try:
        extract = _extract(source, options, other)
        if lexicon.tokenizer is not STANDARD and extract.start:
            extract = extract._replace(start=0, metadata="")
        document = Document(extract, lexicon, options.section_pattern)
    except UnreadableError as error:
        raise UnreadableError(f"{source.path}: {error}") from None
    if not extract.notices:  # a guessed encoding depends on the other version too
        lexicon.recent.append(((source, options), document))
    return document


def read_pair(pair: Pair, options: Options, lexicon: Lexicon) -> tuple[Document, Document]:
    old = read(pair.old, options, lexicon, pair.new.data if pair.new else b"")
    new = read(pair.new, options, lexicon, pair.old.data if pair.old else b"")
    # Source against extracted words would show every tag as a change.
    if old.extract.malformed and new.extract.format == "XML":
        new = read(pair.new, options._replace(reader="text"), lexicon)
    elif new.extract.malformed and old.extract.format == "XML":
        old = read(pair.old, options._replace(reader="text"), lexicon)
    return old, new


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


def _extract(source: Source, options: Options, other: bytes) -> Extract:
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
        from gittoads.text.readers.docx import read_docx

        return read_docx(data)
    if reader == "pdf":
        from gittoads.text.readers.pdf import read_pdf

        return read_pdf(data)

    text, encoding, line_ends, notices = decode(data, options.encoding or source.encoding, other)
    _refuse_conflicts(text)
    extract = _extract_text(text, reader)
    return extract._replace(
        encoding=encoding, line_ends=line_ends, notices=notices + extract.notices
    )


def _extract_text(text: str, reader: Reader) -> Extract:
    if reader == "xml":
        from gittoads.text.readers.xml import read_xml

        return read_xml(text)
    if reader == "html":
        from gittoads.text.readers.html import read_html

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
