"""A Word file that is being written: its parts, their types and their relationships."""

import io
import posixpath
import zipfile
from itertools import count

from lxml import etree

from gittoads.formats.docx.package import CONTENT_TYPES
from gittoads.formats.safe_xml import Element, parse
from gittoads.render.docx.wordml import TRANSITIONAL, WordML

_TYPES = "http://schemas.openxmlformats.org/package/2006/content-types"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_STRICT_KINDS = "http://purl.oclc.org/ooxml/officeDocument/relationships"
WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"


class Parts:
    def __init__(self, main: str, w: WordML, files: dict[str, bytes] | None = None) -> None:
        """`main` names the part that holds the body, and `files` are those already there."""
        self.main, self.w = main, w
        self._files = files or {}
        self.trees: dict[str, Element] = {}  # those that are new, or may have been changed

    def add(self, name: str, root: Element, content_type: str, kind: str, source: str) -> None:
        """`kind` is the last word of its relationship to `source`, or the whole address."""
        self.trees[name] = root
        types = self._tree(CONTENT_TYPES, f"{{{_TYPES}}}Types")
        if not len(types):
            rels = "application/vnd.openxmlformats-package.relationships+xml"
            etree.SubElement(types, f"{{{_TYPES}}}Default", Extension="rels", ContentType=rels)
        etree.SubElement(
            types, f"{{{_TYPES}}}Override", PartName=f"/{name}", ContentType=content_type
        )
        folder, file = posixpath.split(source)
        listing = self._tree(
            posixpath.join(folder, "_rels", f"{file}.rels"), f"{{{_RELATIONSHIPS}}}Relationships"
        )
        taken = {entry.get("Id") for entry in listing}
        kinds = _KINDS if self.w.namespace == TRANSITIONAL else _STRICT_KINDS
        etree.SubElement(
            listing,
            f"{{{_RELATIONSHIPS}}}Relationship",
            Id=next(key for number in count(1) if (key := f"rId{number}") not in taken),
            Type=kind if "/" in kind else f"{kinds}/{kind}",
            Target=posixpath.relpath(name, folder or "."),
        )

    def add_to_main(self, kind: str, root: Element) -> Element:
        """A part such as `styles` or `comments`, beside the main one."""
        folder, taken = (
            posixpath.dirname(self.main),
            {n.lower() for n in (*self._files, *self.trees)},
        )
        names = (posixpath.join(folder, f"{kind}{number or ''}.xml") for number in count())
        name = next(name for name in names if name.lower() not in taken)
        self.add(name, root, WORD_TYPE.format(kind), kind, self.main)
        return root

    def _tree(self, name: str, tag: str) -> Element:
        name = next((other for other in self._files if other.lower() == name.lower()), name)
        if name not in self.trees:
            empty = etree.Element(tag, nsmap={None: tag[1:].partition("}")[0]})
            self.trees[name] = parse(self._files[name]) if name in self._files else empty
        return self.trees[name]

    def zipped(self) -> bytes:
        """The same content gives the same bytes."""
        return self._archive(self.trees, zipfile.ZIP_DEFLATED)

    def stored(self, trees: dict[str, Element]) -> bytes:
        """With other trees, and quickly, for reading back."""
        return self._archive(trees, zipfile.ZIP_STORED)

    def _archive(self, trees: dict[str, Element], compression: int) -> bytes:
        files = self._files | {
            name: etree.tostring(root, encoding="UTF-8", xml_declaration=True, standalone=True)
            for name, root in trees.items()
        }
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name in sorted(files, key=lambda name: name != CONTENT_TYPES):
                archive.writestr(zipfile.ZipInfo(name), files[name], compression)
        return buffer.getvalue()
