"""Check that a file is RTF, and read it."""

import re

from gittoads.errors import UnreadableError
from gittoads.formats.codepages import is_utf8
from gittoads.formats.decode import decode
from gittoads.formats.extract import Extract
from gittoads.formats.limits import TOO_DEEP
from gittoads.formats.rtf.body import read_document
from gittoads.formats.rtf.tokens import parse
from gittoads.formats.word_processing import extract_from

_EXPLAINS_BYTES = re.compile(rb"\\(?:ansicpg|fcharset|bin[0-9]|(?:mac|pca?)\b)")
_BINARY = re.compile(rb"\\bin[0-9]")
_OPENING = re.compile(rb"\s*\{\s*\\u?rtf", re.IGNORECASE)


def read_rtf(data: bytes) -> Extract:
    if not _OPENING.match(data):
        text, encoding, line_ends, notices = decode(data)
        data = text.encode(errors="backslashreplace")  # it may have had a byte-order mark
        if not _OPENING.match(data):
            notices += ("not RTF, so compared as text",) if text.strip() else ()
            return Extract(text, encoding=encoding, line_ends=line_ends, notices=notices)
    # A text editor leaves UTF-8 whatever code page is named, and little else is valid as it.
    raw_is_utf8 = is_utf8(data) and not _BINARY.search(data)
    root, balanced = parse(data, raw_is_utf8)
    try:
        extract = extract_from(*read_document(root), "RTF")
    except RecursionError:  # within the limit, but called from deep in a program
        raise UnreadableError(TOO_DEEP) from None
    notices = () if balanced else ("the braces of the RTF do not match; it may be cut short",)
    if not raw_is_utf8 and not _EXPLAINS_BYTES.search(data):
        notices += ("the RTF names no code page, so it is read as Windows-1252",)
    return extract._replace(notices=notices)
