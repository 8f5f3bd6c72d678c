"""The dictionaries that PDFium has no calls for, read from a copy of the file that it writes.

The copy is repaired and decrypted, and has one table of objects and none packed in a stream.
"""

import io
import re
import zlib
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from gittoads.formats.pdf.pdfium import Budget
from gittoads.records import MEGABYTE

MAX_STREAM_BYTES = 16 * MEGABYTE  # unpacked; metadata with a thumbnail is far smaller
_TOKEN = re.compile(
    rb"\s*+(?:(?P<reference>\d{1,10}) 0 R\b|\((?P<string>(?:[^\\)]++|\\.)*+)\)"
    rb"|<(?P<hex>[0-9A-Fa-f]*+)>|(?P<open><<|\[)|(?P<close>>>|\])|/?(?P<word>[^\s/<>()\[\]]*+))",
    re.DOTALL,
)
_ROW = 20  # bytes of an entry in the table


class _Reference(NamedTuple):
    number: int


class Objects:
    """Names and numbers are given as text, strings as bytes."""

    def __init__(self, document: pypdfium2.PdfDocument, budget: Budget) -> None:
        copy = io.BytesIO()
        document.save(copy, flags=raw.FPDF_NO_INCREMENTAL | raw.FPDF_REMOVE_SECURITY)
        self._data, self._budget = copy.getvalue(), budget
        self._offsets: dict[int, int] = {}
        self._read: dict[int, tuple[Any, int]] = {}
        at = int(self._data.rpartition(b"startxref")[2].split()[0]) + len(b"xref")
        heading = re.compile(rb"\s*(\d+) (\d+)\s+")
        while section := heading.match(self._data, at):
            first, count, at = int(section[1]), int(section[2]), section.end()
            for number in range(first, first + count):
                self._offsets[number] = int(self._data[at : at + 10])
                at += _ROW
        self.trailer = self._value(self._data.find(b"<<", at))[0]

    def get(self, item: Any, *keys: str) -> Any:
        """Follow references and keys; None where the way ends."""
        if isinstance(item, _Reference):
            item = self._object(item.number)[0]
        if not keys:
            return item
        return self.get(item.get(keys[0]), *keys[1:]) if isinstance(item, dict) else None

    def entries(self, item: Any, *keys: str) -> dict[str, Any]:
        found = self.get(item, *keys)
        return found if isinstance(found, dict) else {}

    def listed(self, item: Any, *keys: str) -> list[Any]:
        found = self.get(item, *keys)
        found = found if isinstance(found, list) else [] if found is None else [found]
        self._budget.elements(len(found))
        return list(found)

    def text(self, item: Any, *keys: str) -> str:
        parts = map(self.get, self.listed(item, *keys))
        text = ", ".join(_decoded(part) for part in parts if isinstance(part, str | bytes))
        self._budget.characters(len(text))
        return text

    def stream(self, item: Any) -> bytes:
        """Unpacked if it is deflated, and otherwise as it is stored."""
        if not isinstance(item, _Reference):
            return b""
        entries, end = self._object(item.number)
        start = re.compile(rb"\s*stream\r?\n").match(self._data, end)
        if not start or not re.fullmatch("[0-9]{1,10}", length := self.text(entries, "Length")):
            return b""
        data = self._data[start.end() : start.end() + int(length)]
        self._budget.picture_bytes(len(data))
        try:  # PDFium may leave the filter's name out of its copy
            return zlib.decompressobj().decompress(data, MAX_STREAM_BYTES)
        except zlib.error:
            return data

    def _object(self, number: int) -> tuple[Any, int]:
        if not (offset := self._offsets.get(number)):
            return None, 0
        if number not in self._read:
            self._read[number] = self._value(self._data.find(b"obj", offset) + len(b"obj"))
        return self._read[number]

    def _value(self, at: int) -> tuple[Any, int]:
        """The value that starts here, and where it ends."""
        stack: list[list[Any]] = []
        while (token := _TOKEN.match(self._data, at)) and token.end() > at:
            self._budget.elements(1)
            at, kind = token.end(), token.lastgroup or ""
            value: Any = token[kind]
            if kind == "open":
                stack.append([])
                continue
            if kind == "close":
                items = stack.pop() if stack else []
                pairs = zip(items[::2], items[1::2], strict=False)
                value = items if value == b"]" else {k: v for k, v in pairs if isinstance(k, str)}
            else:
                value = _simple(kind, value)
            if not stack:
                return value, at
            stack[-1].append(value)
        return None, at


def _simple(kind: str, source: bytes) -> _Reference | bytes | str:
    if kind == "reference":
        return _Reference(int(source))
    if kind == "hex":
        return bytes.fromhex(source[: len(source) // 2 * 2].decode())
    if kind == "string":
        return re.sub(rb"(?s)\\(.)", lambda m: {b"n": b"\n", b"r": b"\r"}.get(m[1], m[1]), source)
    name = re.sub(rb"#([0-9A-Fa-f]{2})", lambda m: bytes([int(m[1], 16)]), source)
    return name.decode("utf-8", "backslashreplace")


def _decoded(value: str | bytes) -> str:
    if isinstance(value, str):
        return value
    if value.startswith((b"\xfe\xff", b"\xff\xfe")):
        return value.decode("utf-16", "replace")
    if value.startswith(b"\xef\xbb\xbf"):
        return value.decode("utf-8-sig", "replace")
    return value.decode("latin-1").translate(_DOCUMENT_ENCODING)


# Where PDFDocEncoding departs from Latin-1.
_DOCUMENT_ENCODING = dict(enumerate("•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\x9f€", 0x80))
