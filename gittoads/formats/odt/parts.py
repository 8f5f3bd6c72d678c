"""The files of a zipped document, and which of them have been read."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import unquote

from lxml import etree

from gittoads.formats.archive import Archive
from gittoads.formats.budget import Budget
from gittoads.formats.extract import digest_of
from gittoads.formats.odt.fields import contents
from gittoads.formats.odt.names import first, tag_of, words_in
from gittoads.formats.safe_xml import Element, attributes, name_of, parse
from gittoads.formats.word_processing import Item, Opaque, Remark

# The package's own index, the editor's state, fonts, and pictures made from the content.
_MARKUP = re.compile(
    r"mimetype|META-INF/manifest\.xml|layout-cache|(?:.*/)?(?:settings\.xml|script-l[bc]\.xml)"
    r"|(?:.*/)?(?:Thumbnails|Configurations2|ObjectReplacements|Fonts)/.*"
)
_SAVE_STAMPS = {
    *("generator", "creation-date", "date", "creator", "editing-cycles", "editing-duration"),
    *("print-date", "printed-by", "document-statistic", "template", "hyperlink-behaviour"),
    *("language", "AppVersion"),
}
_META_NAMES = {"initial-creator": "creator", "keyword": "keywords"}


class Parts:
    def __init__(self, archive: Archive | None) -> None:
        self.budget = Budget()
        self.nesting = 0  # counted across embedded documents and references
        self._archive = archive
        self._digests: dict[str, bytes] = {}
        self._read: set[str] = set()

    def find(self, folder: str, target: str) -> str | None:
        for written in (target, unquote(target)):
            name = posixpath.normpath(posixpath.join(folder, written))
            if self._archive and name in self._archive:
                return name
        return None

    def xml(self, name: str) -> Element | None:
        if not self._archive or name not in self._archive:
            return None
        self._read.add(name)
        if not (data := self._archive.read(name)).strip():
            return None
        self.budget.spend(len(data) if name in self._digests else 0)
        self._digests[name] = b""
        root = self._archive.parse(data)
        self.budget.spend(0, sum(1 for _ in root.iter()))
        return root

    def data(self, name: str) -> bytes:
        """Its digest stands in for a part that is used again, so that it is unpacked once."""
        if self._digests.get(name) or not self._archive:
            return self._digests[name]
        self._read.add(name)
        data = self._archive.read(name)
        self._digests[name] = digest_of(data)
        return data

    def others(self) -> Iterator[Item]:
        """What nothing in the document has referred to."""
        for name in self._archive.names if self._archive else ():
            if name in self._read or _MARKUP.fullmatch(name) or not (data := self.data(name)):
                continue
            root = None
            if name.endswith((".xml", ".rdf")):
                with suppress(etree.XMLSyntaxError):
                    root = parse(data)
            if name.startswith(("Basic/", "Scripts/")):
                source = data.decode(errors="backslashreplace") if root is None else words_in(root)
                yield from (Remark("code", line) for line in source.splitlines())
            elif root is None or name.startswith("META-INF/"):
                yield Opaque("an attached file", data)
            elif name == "manifest.rdf":  # its attributes only list the package's parts
                yield Remark("hidden", words_in(root))
            else:
                yield from contents(root)


def metadata(root: Element) -> Iterator[Remark]:
    meta = first(root, "office:meta")
    lines = []
    for child in () if meta is None else meta.iterchildren("{*}*"):
        name, found = name_of(child), attributes(child)
        if tag_of(child) == "meta:user-defined":
            name, found = found.get("name", name), {}
        value = words_in(child) or " ".join(found.values())
        if value and (
            name not in _SAVE_STAMPS
            or (tag_of(child) == "meta:user-defined" and name != "AppVersion")
        ):
            lines.append(f"{_META_NAMES.get(name, name)}: {value}")
    return (Remark("metadata", line) for line in sorted(lines))
