"""Read a Word file so that each character can be found again in its XML."""

from typing import NamedTuple

from gittoads.errors import UnreadableError
from gittoads.formats.budget import Budget
from gittoads.formats.docx.package import Package
from gittoads.formats.docx.shared import Shared
from gittoads.formats.docx.story import Story
from gittoads.formats.docx.writer import Written
from gittoads.formats.safe_xml import Element


class OpenPackage(Package):
    """It parses each part once, so that its trees can be changed."""

    def __init__(self, data: bytes) -> None:
        super().__init__(data, Budget())
        self.trees: dict[str, Element] = {}
        main = self.part("", "officeDocument", "document")
        if main is None:
            raise UnreadableError("a zip archive, but not a Word document")
        self.main = main

    def xml(self, name: str) -> Element:
        if name not in self.trees:
            self.trees[name] = super().xml(name)
        return self.trees[name]

    def files(self) -> dict[str, bytes]:
        return {name: self._archive.read(name) for name in self.names}

    def beside_main(self, kind: str) -> Element | None:
        name = self.part(self.main, kind, kind)
        return self.xml(name) if name else None


class Trace(NamedTuple):
    written: list[Written]  # in the order of the text, without any embedded document
    shared: Shared


def trace(package: OpenPackage) -> Trace:
    shared = Shared(package, package.main, lambda *_: None)
    story = Story(shared)
    written = story.writer.log = list[Written]()
    story.read(package.xml(package.main), package.main)
    return Trace(written, shared)
