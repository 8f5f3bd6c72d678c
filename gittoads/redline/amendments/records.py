"""A table of amendments, as programs get it."""

from typing import Literal, NamedTuple

from gittoads.analysis.beside import MetadataChange
from gittoads.redline.aside import AsideRedline

Kind = Literal["change", "editorial", "insertion", "deletion", "move"]


class Paragraph(NamedTuple):
    file: int  # its index in the table's `files`
    number: int  # in its own version of that file, from 1
    text: str
    marks: list[tuple[int, int]]  # the spans of `text` that are set in bold italics
    after: int | None = None  # of a new one: the old paragraph that it follows, or 0


class Row(NamedTuple):
    """Whole paragraphs that stand side by side. One side may have none."""

    old_citation: str | None
    new_citation: str | None
    old: list[Paragraph]
    new: list[Paragraph]
    heading: str = ""  # the citation of the rows from here on, if the amendment has several places


class Amendment(NamedTuple):
    number: int
    kind: Kind
    file: int
    citation: str  # in the old numbering, unless it ends in `(new)`
    remarks: list[str]  # what the columns cannot show, such as where a passage goes
    rows: list[Row]


class Renumbering(NamedTuple):
    """One provision, or a series, in which nothing changes but the number."""

    file: int
    old_citation: str
    new_citation: str
    rows: list[Row]


class AmendedFile(NamedTuple):
    old_path: str | None
    new_path: str | None
    paragraphs: list[str]  # the old text, which the amendments apply to
    notes: list[str]
    metadata: MetadataChange
    aside: AsideRedline  # the same lines, cut down for a reader


class AmendmentTable(NamedTuple):
    amendments: list[Amendment]
    renumbering: list[Renumbering]
    files: list[AmendedFile]
    errors: list[str]
    selected: tuple[str, ...] = ()  # the provisions that it is confined to
