"""What every reader returns. Each part of a file is text, aside or unread; none is dropped."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from gittoads.labels import Heading

Syntax = Literal["text", "markdown"]
AsideKind = Literal[
    "header or footer",  # and whatever else is taken for a page's furniture
    "comment",
    "struck",
    "hidden",
    "link",
    "note",  # an editor's or a publisher's; the author's own notes are text
    "description",  # of an image, a table or a field
    "navigation",
    "raised",  # letters, which have no raised form to stand in the text
    "lowered",
    "code",  # scripts, macros and field instructions
    "attribute",
    "metadata",
    "numbers",  # that only count pages, lines or notes, a series to a line
]


class Aside(NamedTuple):
    """Words that are in a file, but not in the wording that its reader sees."""

    kind: AsideKind
    text: str  # on one line
    place: int = 0  # in the Extract's unit; 0 where it has none

    @property
    def line(self) -> str:
        """As it is compared and shown. Metadata starts with a name of its own."""
        return self.text if self.kind == "metadata" else f"{self.kind}: {self.text}"


class Unread(NamedTuple):
    """A part that holds no text to compare. Only whether it changed can be known."""

    what: str  # with its article: `an image`
    digest: bytes
    place: int = 0


class Extract(NamedTuple):
    text: str  # paragraphs divided by blank lines, and indented by their depth
    format: str = "text"
    syntax: Syntax = "text"
    masked: str | None = None  # where `text` is the file's source: the same with markup blanked
    start: int = 0  # where the text begins, after any front matter
    aside: Sequence[Aside] = ()  # in the order of the file
    unread: Sequence[Unread] = ()
    headings: Sequence[tuple[int, Heading]] = ()  # by paragraph number
    marked: int = 0  # in so many paragraphs markup gives every heading; patterns find the rest
    paragraphs_guessed: bool = False  # so a join or a split is no change
    unit: str = "line"
    places: Sequence[int] = ()  # each paragraph's line, page or number in the file
    encoding: str = ""
    line_ends: str = ""
    malformed: bool = False  # markup that could only be read as text
    notices: tuple[str, ...] = ()


def series(of: str, numbers: Iterable[object], place: int = 0) -> list[Aside]:
    """Numbers taken out of the text. They are listed, since one may be a figure after all."""
    listed = " ".join(map(str, numbers))
    return [Aside("numbers", f"{of} {listed}", place)] if listed else []


def digest_of(data: bytes) -> bytes:
    import hashlib  # slow to import, and most files have nothing unread

    return hashlib.sha256(data).digest()
