"""One thing that a redline marks, and where it stands in the new text."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.align.model import Span
from gittoads.analysis.flags import Flag
from gittoads.analysis.hunks import Home
from gittoads.redline.pieces import SPACE, Piece
from gittoads.text.document import Document


class Mark(NamedTuple):
    home: Home
    words: tuple[int, int]  # the new words that it replaces
    span: Span  # and the characters
    pieces: list[Piece]
    move_before: int | None  # the move that the kept text on each side belongs to
    move_after: int | None
    old_word: int = 0
    flags: Sequence[Flag] = ()
    across: bool = False  # it stands between two paragraphs, and both are its context


class Placed(NamedTuple):
    step: int
    turn: int  # before, at or after that step
    mark: Mark


BEFORE, AT, AFTER = range(3)


def note_at(
    new: Document, home: Home, word: int, piece: Piece, before: int | None, after: int | None
) -> Mark:
    """A note that stands before a word and replaces nothing."""
    cut = new.cut(word)
    return Mark(home, (word, word), (cut, cut), [SPACE, piece, SPACE], before, after)


def on_its_line(new: Document, mark: Mark, word: int) -> Mark:
    """Let the text follow a note directly, without the break before it."""
    start = new.start(word)
    lead = new.plain[mark.span[0] : start]
    return mark._replace(span=(mark.span[0], start - len(lead.lstrip())))
