"""A provision's paragraphs, in rows that both versions start together."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from gittoads.redline.excerpts import HEADING, Excerpt
from gittoads.redline.paragraphs import Citation
from gittoads.redline.pieces import Piece

# What parts a paragraph from the one before: a break of both versions, of one of them, or only
# of the redline, which puts new paragraphs below those that they replace.
Break = Literal["both", "old", "new", "replacement"]
_UNMARKED = ("same", "moved", "elided")


class Line(NamedTuple):
    """One paragraph of the redline."""

    pieces: list[Piece]
    citation: Citation | None
    depth: int
    after: Break
    anchor: str = ""  # only the first with each citation has one

    @property
    def is_changed(self) -> bool:
        return any(piece.kind not in _UNMARKED for piece in self.pieces)

    @property
    def is_heading(self) -> bool:
        return self.depth == HEADING

    @property
    def text(self) -> str:
        """The words of both versions, without the notes on them."""
        shown = (*_UNMARKED, "deleted", "added", "number")
        return "".join(piece.text for piece in self.pieces if piece.kind in shown)

    @property
    def new_text(self) -> str:
        shown = (*_UNMARKED, "added", "number")
        return "".join(piece.text for piece in self.pieces if piece.kind in shown)


def rows_of(excerpt: Excerpt) -> list[list[Line]]:
    rows: list[list[Line]] = []
    breaks = _breaks(excerpt.pieces)
    for index, (citation, pieces) in enumerate(excerpt.paragraphs()):
        line = Line(pieces, citation, excerpt.depths[index] if excerpt.depths else 0, next(breaks))
        if line.after == "both":
            rows.append([])
        rows[-1].append(line)
    return rows


def _breaks(pieces: Sequence[Piece]) -> Iterator[Break]:
    yield "both"
    for index, (kind, text, _) in enumerate(pieces):
        found: Break = "old" if kind == "deleted" else "new" if kind == "added" else "both"
        if text == "\n" and 0 < index < len(pieces) - 1:
            around = pieces[index - 1].kind, pieces[index + 1].kind
            found = "replacement" if around == ("deleted", "added") else found
        yield from [found] * text.count("\n")
