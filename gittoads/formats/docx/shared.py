"""What all the stories of one document draw on."""

from collections.abc import Callable
from typing import NamedTuple

from gittoads.formats.docx.controls import Stores
from gittoads.formats.docx.markup import attribute
from gittoads.formats.docx.numbering import Lists
from gittoads.formats.docx.package import Package
from gittoads.formats.docx.styles import Styles
from gittoads.formats.outline import Outline
from gittoads.formats.safe_xml import Element, name_of


class Note(NamedTuple):
    kind: str  # footnote, endnote or comment
    element: Element
    part: str


class Shared:
    def __init__(self, package: Package, main: str, embed: Callable[[str, Outline], None]) -> None:
        """`embed` writes a part that is a document of its own to an outline."""
        self.package = package
        self.embed = embed
        self._main = main
        self.styles = Styles(self._root("styles"))
        self.lists = Lists(self._root("numbering"), self.styles)
        self.stores = Stores(package, main)
        self.diagram_lines: set[str] = set()
        self._notes: dict[tuple[str, str | None], Note] = {}
        self._uncalled: dict[Note, None] = {}
        for kind in ("footnote", "endnote", "comment"):
            if part := package.part(main, f"{kind}s", f"{kind}s"):
                for element in filter(name_of, package.xml(part)):
                    note = Note(kind, element, part)
                    self._notes.setdefault((kind, attribute(element, "id")), note)
                    self._uncalled[note] = None

    def _root(self, kind: str) -> Element | None:
        part = self.package.part(self._main, kind, kind)
        return self.package.xml(part) if part else None

    def take(self, kind: str, key: str | None) -> Note | None:
        """A note, the first time that it is called."""
        note = self._notes.get((kind, key))
        return note if note and self.claim(note) else None

    def claim(self, note: Note) -> bool:
        was_uncalled = note in self._uncalled
        self._uncalled.pop(note, None)
        return was_uncalled

    @property
    def uncalled(self) -> list[Note]:
        return list(self._uncalled)
