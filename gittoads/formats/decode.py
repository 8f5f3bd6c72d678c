"""Bytes to text with LF line ends, however the file was saved."""

import codecs
import re
from typing import NamedTuple

from gittoads.errors import UnreadableError

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARATION = rb"""(?i)(?:<\?xml[^>]*encoding|<meta[^>]*charset)\s*=\s*["']?([\w.:-]+)"""
_SAMPLE_BYTES = 8000
_BINARY = "a binary file, not a text"


class Decoded(NamedTuple):
    text: str
    encoding: str
    line_ends: str
    notices: tuple[str, ...]


def decode(data: bytes, encoding: str | None = None, other: bytes = b"") -> Decoded:
    """Decode a file. `other` is the version it is compared with, which helps to guess a code page.

    A byte-order mark, or non-ASCII text that is valid UTF-8, is proof and beats `encoding`:
    the option can then name the code page of one side while the other is in UTF-8.
    """
    text, name, guessed = _decode(data, encoding, other)
    if "\0" in text[:_SAMPLE_BYTES]:
        raise UnreadableError(_BINARY)
    line_ends = "LF"
    if "\r" in text:
        line_ends = "CRLF" if "\r\n" in text else "CR"
        text = re.sub(r"\r\r?\n|\r", "\n", text)
    notices = (f"encoding guessed as {name}; --encoding overrides it",) * guessed
    return Decoded(text.removesuffix("\x1a"), name, line_ends, notices)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        text.encode()  # UTF-7 and the escape codecs can yield lone surrogates
    except LookupError:
        raise UnreadableError(f"cannot be read as '{encoding}'") from None
    except UnicodeError as error:
        where = f" at byte {error.start}" if isinstance(error, UnicodeDecodeError) else ""
        raise UnreadableError(f"not valid {encoding}{where}") from None
    return text


def _decode(data: bytes, encoding: str | None, other: bytes) -> tuple[str, str, bool]:
    for bom, name in _BOMS:
        if data.startswith(bom):
            return _strictly(data[len(bom) :], name).lstrip("\ufeff"), f"{name} with BOM", False
    wide = b"\0" in data[:_SAMPLE_BYTES]
    if not wide and not (encoding and b"\x1b" in data):  # ISO-2022 is ASCII with escapes
        try:
            return data.decode(), "utf-8", False
        except UnicodeDecodeError:
            pass
    if encoding:
        return _strictly(data, encoding), encoding, False
    if wide:
        return _bare_utf16(data)
    if declared := re.search(_DECLARATION, data[:2048]):
        try:
            name = codecs.lookup(declared[1].decode()).name
            name = "cp1252" if name in ("iso8859-1", "ascii") else name  # as browsers read it
            if not name.startswith("utf"):
                return _strictly(data, name), name, False
        except (LookupError, UnreadableError):
            pass
    from gittoads.formats.codepages import guess, mostly_utf8

    if (
        len(re.findall(rb"[\x00-\x08\x0e-\x1f]", data[:_SAMPLE_BYTES]))
        > 2 + min(len(data), _SAMPLE_BYTES) // 50
    ):
        raise UnreadableError(_BINARY)
    if mixed := mostly_utf8(data):
        return mixed, "utf-8 with stray cp1252 bytes", True
    name = guess(data, other)
    return _strictly(data, name), name, True


def _bare_utf16(data: bytes) -> tuple[str, str, bool]:
    """UTF-16 without a mark shows in its spaces and line ends."""
    little = data[::2].count(b" ") + data[::2].count(b"\n")
    big = data[1::2].count(b" ") + data[1::2].count(b"\n")
    name = (
        "utf-16-le" if (little, data[1::2].count(0)) >= (big, data[::2].count(0)) else "utf-16-be"
    )
    try:
        text = data.decode(name)
    except UnicodeDecodeError:
        raise UnreadableError(_BINARY) from None
    sample = "".join(text[:_SAMPLE_BYTES].split())
    if sum(not char.isprintable() for char in sample) > len(sample) // 30 or not re.search(
        r"[ \n]", text
    ):
        raise UnreadableError(_BINARY)
    return text, name, True
