"""The parts of a Word file, the relationships between them, and which have been read."""

import posixpath
import re
from typing import NamedTuple
from urllib.parse import unquote

from gittoads.errors import UnreadableError
from gittoads.formats.archive import Archive
from gittoads.formats.budget import Budget
from gittoads.formats.docx.markup import children
from gittoads.formats.extract import digest_of
from gittoads.formats.limits import MAX_UNPACKED_BYTES
from gittoads.formats.safe_xml import Element, count_elements

CONTENT_TYPES = "[Content_Types].xml"


class Relationship(NamedTuple):
    kind: str  # the last word of its type, which is the same in Strict documents
    target: str  # a part's name, or an address
    inside: bool  # whether the archive holds it
    external: bool


class Package:
    def __init__(self, data: bytes, budget: Budget) -> None:
        self.budget = budget
        self._archive = Archive(data, "Word document", budget.room)
        budget.spend(self._archive.size)
        self.names = self._archive.names
        self.taken: set[str] = set()
        self.followed: set[Relationship] = set()
        self._seen: set[str] = set()
        self._spellings = {_key(name): name for name in self.names}
        self._relationships: dict[str, dict[str, Relationship]] = {}
        self._digests: dict[str, bytes] = {}
        self._pictures: dict[str, bytes] = {}
        self._room_to_hash = 4 * MAX_UNPACKED_BYTES
        self._types: dict[str, str] | None = None

    def named(self, name: str) -> str | None:
        return name if name in self._archive else self._spellings.get(_key(name))

    def read(self, name: str) -> bytes:
        data = self._archive.read(name)
        if name in self.taken:
            self.budget.spend(len(data))
        self.taken.add(name)
        return data

    def xml(self, name: str) -> Element:
        data = self.read(name)
        self.budget.spend(0, _elements(data))
        return self._archive.parse(data)

    def peek(self, name: str) -> Element | None:
        """A part's XML if it is well formed. The part does not count as read."""
        data = self._archive.read(name)
        self.budget.spend(len(data) * (name in self._seen), _elements(data))
        self._seen.add(name)
        try:
            return self._archive.parse(data)
        except UnreadableError:
            return None

    def opaque(self, name: str) -> bytes:
        """A part to take a digest of. One that is used without end is stood for by its digest."""
        if name not in self._pictures:
            self._pictures[name] = self.read(name)
        self._room_to_hash -= len(self._pictures[name])
        if self._room_to_hash > 0:
            return self._pictures[name]
        if name not in self._digests:
            self._digests[name] = digest_of(self._pictures[name])
        return self._digests[name]

    def relationships(self, source: str) -> dict[str, Relationship]:
        """Those of a part by their ids. The source "" is the package itself."""
        if source not in self._relationships:
            folder, file = posixpath.split(source)
            name = self.named(posixpath.join(folder, "_rels", f"{file}.rels"))
            self._relationships[source] = {
                entry.get("Id", ""): self._relationship(entry, folder)
                for entry in children(self.xml(name) if name else None, "Relationship")
            }
        return self._relationships[source]

    def _relationship(self, entry: Element, folder: str) -> Relationship:
        kind, target = entry.get("Type", "").rpartition("/")[2], entry.get("Target", "")
        if entry.get("TargetMode") == "External":
            return Relationship(kind, target, inside=False, external=True)
        name = self.named(posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/"))
        return Relationship(kind, name or target, inside=name is not None, external=False)

    def follow(self, source: str, key: str | None) -> Relationship | None:
        found = self.relationships(source).get(key or "")
        if found:
            self.followed.add(found)
            self.budget.spend(len(found.target))
        return found

    def related(self, source: str, kind: str) -> list[str]:
        found = self.relationships(source).values()
        return list(dict.fromkeys(r.target for r in found if r.inside and r.kind == kind))

    def part(self, source: str, kind: str, usual_name: str) -> str | None:
        """The part of a kind. Without a relationship it is the one that has the usual name."""
        usual = (name for name in self.names if re.fullmatch(rf"word/{usual_name}\d*\.xml", name))
        return next(iter(self.related(source, kind) or usual), None)

    def content_type(self, name: str) -> str:
        if self._types is None:
            listing = self.named(CONTENT_TYPES)
            self._types = {
                _key(entry.get("PartName") or f".{entry.get('Extension')}"): kind
                for entry in (self.xml(listing) if listing else ())
                if (kind := entry.get("ContentType"))
            }
        key = _key(name)
        return self._types.get(key) or self._types.get(posixpath.splitext(key)[1], "")


def references(element: Element) -> list[str]:
    """The ids of the relationships that an element's attributes name."""
    return [
        str(key)
        for name, key in element.items()
        if "/relationships}" in str(name) or str(name).endswith("}relid")
    ]


def _elements(data: bytes) -> int:
    is_xml = data.lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"<")
    return count_elements(data) if is_xml else 0


def _key(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").lower()
