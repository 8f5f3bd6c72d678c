"""Changes that are each sound, and that spoil the text when they come together."""

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise

from gittoads.analysis.merging.pieces import BASE, OURS, THEIRS, Piece

_CELL = re.compile(r"(?<!\\)\|")


def with_misfits_in_conflict(pieces: list[Piece], comments: re.Pattern[str] | None) -> list[Piece]:
    misfits = {*_ragged_rows(pieces), *(_commented_out(pieces, comments) if comments else ())}
    return [
        piece._replace(is_conflict=True) if at in misfits else piece
        for at, piece in enumerate(pieces)
    ]


def lines_of(pieces: list[Piece]) -> Iterator[range]:
    starts = [at for at, piece in enumerate(pieces) if not at or "\n" in piece.space]
    return (range(*span) for span in pairwise([*starts, len(pieces)]))


def _ragged_rows(pieces: list[Piece]) -> Iterator[int]:
    """A row that one side added to a table in which the other changed the columns."""

    def cells(line: range, version: int | None = None) -> int:
        texts = (
            pieces[at].text if version is None else pieces[at].versions[version] for at in line
        )
        return sum(len(_CELL.findall(text)) for text in texts)

    header = None
    for line in lines_of(pieces):
        first = pieces[line[0]]
        if not first.text.startswith("|"):
            header = None
        elif header is None or first.space.count("\n") > 1:
            header = line
        elif not cells(line, BASE) and cells(line) != cells(header) != cells(header, BASE):
            adder = OURS if cells(line, OURS) else THEIRS
            if cells(header, adder) != cells(header):
                yield from line


def _commented_out(pieces: list[Piece], comments: re.Pattern[str]) -> Iterator[int]:
    """No side has a unit start inside a comment, so one that does was live text."""
    parts = [piece.space + piece.text for piece in pieces]
    spans = (match.span() for match in comments.finditer("".join(parts)))
    start = end = -1
    for at, offset in enumerate(accumulate(map(len, parts))):
        offset -= len(pieces[at].text)
        while end <= offset:
            if not (span := next(spans, None)):
                return
            start, end = span
        if start < offset and pieces[at].text:
            yield from (at - 1, at)
