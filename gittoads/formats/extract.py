"""What every reader returns: the words of a file as text, with what its markup says of them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from gittoads.labels import Heading

Syntax = Literal["text", "markdown"]


class Extract(NamedTuple):
    text: str  # paragraphs divided by blank lines
    format: str = "text"
    syntax: Syntax = "text"
    start: int = 0  # where the text begins, after any front matter
    metadata: str = ""
    margins: str = ""  # page headers and footers, which are not compared word by word
    headings: Sequence[tuple[int, Heading]] = ()  # by paragraph number
    headings_complete: bool = False  # if not, heading patterns find the rest
    unit: str = "line"
    places: Sequence[int] = ()  # each paragraph's line, page or number in the file
    encoding: str = ""
    line_ends: str = ""
    malformed: bool = False  # markup that could only be read as text
    notices: tuple[str, ...] = ()
