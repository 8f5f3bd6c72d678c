"""Word documents, read as they would print with every tracked change accepted."""

from collections.abc import Callable

from gittoads.errors import UnreadableError
from gittoads.formats.budget import Budget
from gittoads.formats.docx.headers import headers
from gittoads.formats.docx.markup import attribute
from gittoads.formats.docx.other_parts import read_other_parts
from gittoads.formats.docx.package import Package
from gittoads.formats.docx.shared import Shared
from gittoads.formats.docx.story import Story, read_note
from gittoads.formats.extract import AsideKind, Extract
from gittoads.formats.limits import TOO_DEEP
from gittoads.formats.outline import Outline
from gittoads.formats.safe_xml import count_elements, name_of

Embedded = Callable[[str, bytes], Extract]

_MAX_EMBEDDING = 4  # documents inside documents; one that lies deeper is unread
_LEAST_EMBEDDED_BYTES = 8192  # each is charged this much, since it starts a reader of its own
_ENDINGS = {
    "text/html": "html",
    "application/xhtml+xml": "html",
    "message/rfc822": "mht",
    "multipart/related": "mht",
    "text/plain": "txt",
    "application/rtf": "rtf",
    "text/rtf": "rtf",
}


def read_docx(data: bytes, embedded: Embedded) -> Extract:
    """`embedded` reads a file of any other format, given its name and its bytes."""
    try:
        return _Document(data, embedded, Budget(), 0).read()
    except RecursionError:  # each part is within the limit, but one may lie deep inside another
        raise UnreadableError(TOO_DEEP) from None


class _Document:
    def __init__(self, data: bytes, embedded: Embedded, budget: Budget, depth: int) -> None:
        self._package = Package(data, budget)
        self._embedded = embedded
        self._depth = depth
        self._notices: dict[str, None] = {}

    def read(self) -> Extract:
        main = self._package.part("", "officeDocument", "document")
        root = self._package.xml(main) if main else None
        if main is None or root is None or name_of(root) != "document":
            raise UnreadableError("a zip archive, but not a Word document")
        shared = Shared(self._package, main, self._embed)
        outline = Story(shared).read(root, main)
        for header in headers(shared, main, root):
            outline.set_aside("header or footer", header, 0)
        for note in shared.uncalled:
            if shared.claim(note):
                kind: AsideKind = "comment" if note.kind == "comment" else "hidden"
                if attribute(note.element, "type") not in (None, "normal"):  # "continued overleaf"
                    kind = "header or footer"
                outline.set_aside(kind, read_note(shared, note), 0)
        read_other_parts(shared, outline)
        return outline.extract("docx", unit="paragraph")._replace(notices=tuple(self._notices))

    def _embed(self, part: str, outline: Outline) -> None:
        """A w:altChunk, which Word converts and puts in its place when it opens the file."""
        package = self._package
        data = package.read(part)
        package.budget.spend(_LEAST_EMBEDDED_BYTES, count_elements(data))
        ending = _ENDINGS.get(package.content_type(part)) or part.rpartition(".")[2].lower()
        pieces = [(ending, data)]
        if ending in ("mht", "mhtml") or data[:13].lower() == b"mime-version:":
            from gittoads.formats.docx.mht import unpack  # the email package is slow to import

            try:
                pieces = list(unpack(data))
            except UnreadableError:
                pieces = [("", data)]
        for ending, content in pieces:
            package.budget.spend(_LEAST_EMBEDDED_BYTES * (len(pieces) > 1))
            if extract := self._extract(ending, content):
                outline.include(extract)
                self._notices |= dict.fromkeys(extract.notices)
            else:
                outline.unread("an embedded document", content)

    def _extract(self, ending: str, data: bytes) -> Extract | None:
        if not ending or data.startswith(b"%PDF-"):  # which could unpack past the budget
            return None
        try:
            if not data.startswith(b"PK\x03\x04"):
                return self._embedded(f"part.{ending}", data)
            if self._depth < _MAX_EMBEDDING:
                return _Document(data, self._embedded, self._package.budget, self._depth + 1).read()
        except UnreadableError:
            self._package.budget.spend(0)  # a limit that was passed holds for the whole file
        return None
