"""The parts of a zipped document, within the stated limits."""

import io
import zipfile
import zlib

from lxml import etree

from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_UNPACKED_BYTES, TOO_LARGE
from gittoads.formats.safe_xml import Element, parse

_MAX_ATTRIBUTES = 500  # lxml lists those of an element in quadratic time
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    RuntimeError,
    EOFError,
    OSError,
    ValueError,
    OverflowError,
)


class Archive:
    def __init__(self, data: bytes, noun: str, room: int = MAX_UNPACKED_BYTES) -> None:
        """`noun` names the format in errors: `Word document`."""
        self._noun = noun
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE as error:
            raise UnreadableError(f"a damaged {noun}: {error}") from None
        self._entries = {
            e.filename: e for e in self._zip.infolist() if not e.filename.endswith("/")
        }
        self.size = sum(entry.file_size for entry in self._entries.values())
        if self.size > room:
            raise UnreadableError(TOO_LARGE)

    @property
    def names(self) -> list[str]:
        return sorted(self._entries)

    def __contains__(self, name: str) -> bool:
        return name in self._entries

    def read(self, name: str) -> bytes:
        entry = self._entries[name]
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise UnreadableError(f"compressed in a way that no {self._noun} is")
        try:
            with self._zip.open(entry) as part:  # a sized read holds even if the size is a lie
                return part.read(entry.file_size)
        except _DAMAGE:
            raise UnreadableError(f"a damaged or encrypted {self._noun}") from None

    def parse(self, data: bytes) -> Element:
        try:
            root = parse(data)
        except etree.XMLSyntaxError as error:
            cause = " ".join(str(error).split())
            raise UnreadableError(f"a damaged {self._noun}: {cause}") from None
        if root.xpath(f"boolean(//*/@*[{_MAX_ATTRIBUTES + 1}])"):
            raise UnreadableError(f"an element has more than {_MAX_ATTRIBUTES} attributes")
        return root
