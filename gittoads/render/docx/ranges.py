"""The markers that open and close a move or a comment, as the pieces of a text go by."""

from collections import deque
from collections.abc import Iterator

from gittoads.formats.safe_xml import Element
from gittoads.redline.handover import GONE, Flagged
from gittoads.redline.tracked import Stretch
from gittoads.render.docx.revisions import Reviser
from gittoads.render.wording import flag_text


class Ranges:
    def __init__(self, reviser: Reviser, flags: list[Flagged]) -> None:
        self._reviser, self._flags = reviser, deque(flags)
        self._move: tuple[int, str] | None = None
        self._move_end: list[Element] = []
        self._comments: list[tuple[int, list[Element]]] = []  # those open, each with its end

    def before(self, piece: Stretch) -> list[Element]:
        """All that goes before a piece. A comment ends with its paragraph at the latest."""
        markers = [*self.end_move(piece), *self._end_comments(piece)]
        if (move := _move_of(piece)) and move != self._move:
            start, end = self._reviser.move_range(*move)
            self._move, self._move_end = move, [end]
            markers.append(start)
        while self._flags and self._flags[0].start <= piece.new and not _only_precedes(piece):
            _, stop, flags = self._flags.popleft()
            opening, closing = self._reviser.comment([flag_text(flag) for flag in flags])
            self._comments.append((stop, closing))
            markers.append(opening)
        return [*markers, *self._end_comments(piece)] if piece.text == "\n" else markers

    def end_move(self, piece: Stretch | None = None) -> Iterator[Element]:
        """The end of the open move, unless the piece is more of it."""
        if self._move and (piece is None or _move_of(piece) != self._move):
            self._move = None
            yield from self._move_end

    def _end_comments(self, piece: Stretch) -> Iterator[Element]:
        waiting, self._comments = self._comments, []
        for stop, closing in waiting:
            if piece.text == "\n" or (piece.new >= stop and piece.kind not in GONE):
                yield from closing
            else:
                self._comments.append((stop, closing))


def _move_of(piece: Stretch) -> tuple[int, str] | None:
    if piece.move is None:
        return None
    return piece.move, "moveFrom" if piece.kind in GONE else "moveTo"


def _only_precedes(piece: Stretch) -> bool:
    """No flag is about a move that left from there, or about a paragraph's end that is gone."""
    return piece.kind in GONE and (piece.move is not None or piece.text == "\n")
