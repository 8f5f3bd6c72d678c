"""The pieces of marked-up text that a redline is made of."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from gittoads.characters import visible
from gittoads.deferred import deferred
from gittoads.text.words import UNSPACED, signature

Kind = Literal[
    "same",
    "moved",
    "deleted",
    "added",
    "elided",
    "leave",
    "arrive",
    "end",
    "structure",
    "note",  # on where words came from or went, if that is no move
    "number",  # an item's new marker
    "was",  # and the note of its old one
]

JOINED = "paragraphs joined"  # the note that stands for a break of the old text
# Whole paragraphs and their replacement share a line up to this length together. Higher runs two
# wordings into each other; lower takes a second line for a few words.
MAX_ONE_LINE_CHARS = 60

# A blank line divides paragraphs; so does a line break before a bullet, between a sentence and a
# list item, or between two rows of a table.
_PARAGRAPH = deferred(
    r"(?=\s)"  # speed only: it spares trying each branch at each letter
    r"(?:(?<=\|)[^\S\n]*\n(?=[^\S\n]*\|)|"
    r"\n[^\S\n]*\n|\n(?=[^\S\n]*[-•][ \t])|(?:(?<=[.:;—])|(?<=; and)|(?<=; "
    r"or))[^\S\n]*\n(?=[^\S\n]*\(?\w{1,3}[.)°]\s))"
)
# Any row of spaces but one plain one. Some controls count as space, and must stay to be shown.
_UNTIDY_SPACE = deferred(r"[^\S\x1c-\x1f\x85](?:[^\S\x1c-\x1f\x85]+|(?<! ))")
_FAR_EASTERN = deferred(r"[^\x00-\u2fff]")
_AROUND_BREAK = deferred(r" ?\n[ \n]*")


class Piece(NamedTuple):
    kind: Kind
    text: str  # a line break in it divides paragraphs
    move: int | None = None


SPACE, BREAK = Piece("same", " "), Piece("same", "\n")


def lines_of(piece: Piece) -> list[Piece | None]:
    """What it has of each paragraph that it reaches into, which may be nothing."""
    kind, text, move = piece
    if "\n" not in text:
        return [piece if text else None]
    return [Piece(kind, line, move) if line else None for line in text.split("\n")]


def flow(text: str) -> str:
    """Undo the wrapping: one space between words, one line break between paragraphs."""
    if text.isprintable() and "  " not in text:  # most text is one line,
        return text
    text = visible(text)
    if "  " not in text:  # or lines with a blank one between them
        lines = text.split("\n\n")
        if all(map(str.isprintable, lines)):
            if len(lines) == 1:
                return text
            first, *inner, last = lines
            middle = filter(None, map(str.strip, inner))
            return "\n".join([first.rstrip(), *middle, last.lstrip()])
    if "\n" in text and not text.isascii() and _FAR_EASTERN.search(text):
        text = re.sub(rf"(?<=[{UNSPACED}，。；])\n(?=[{UNSPACED}])", "", text)
    parts = _PARAGRAPH.split(text) if "\n" in text else [text]
    parts = [_UNTIDY_SPACE.sub(" ", part) for part in parts]
    return one_to_a_line(parts) if len(parts) > 1 else parts[0]


def one_to_a_line(paragraphs: Iterable[str]) -> str:
    return _AROUND_BREAK.sub("\n", "\n".join(paragraphs))


def replacement(old: str, new: str, move: int | None) -> list[Piece]:
    """Mark old against new text, leaving out the punctuation that both start or end with."""
    same: Kind = "same" if move is None else "moved"
    start = end = 0
    limit = min(len(old), len(new))
    while start < limit and _same_mark(old[start], new[start]):
        start += 1
    while start + end < limit and _same_mark(old[-1 - end], new[-1 - end]):
        end += 1
    # A bracket stays with its partner.
    inner = old[start : len(old) - end], new[start : len(new) - end]
    if new[:start].endswith("(") and any(re.match(r"[^(]*\)", text) for text in inner):
        start -= 1
    if new[len(new) - end :].startswith(")") and any(
        text.rfind("(") > text.rfind(")") for text in inner
    ):
        end -= 1
    before, after = new[:start], new[len(new) - end :]
    old, new = old[start : len(old) - end], new[start : len(new) - end]
    gone, come = old.strip(" \n"), new.strip(" \n")
    shown = new if come else old
    before += shown[: len(shown) - len(shown.lstrip(" \n"))]
    space, other = shown[len(shown.rstrip(" \n")) :], new[len(new.rstrip(" \n")) :]
    after = max(("\n" in space, space), ("\n" in other, other))[1] + after
    is_stacked = (
        gone
        and come
        and "\n" in before[-1:]
        and ("\n" in gone + come or "\n" in after[:1])
        and len(gone + come) > MAX_ONE_LINE_CHARS
    )
    texts: tuple[tuple[Kind, str], ...] = (
        (same, before),
        ("deleted", gone),
        (same, "\n" if is_stacked else ""),
        ("added", come),
        (same, after),
    )
    return [Piece(kind, text, move) for kind, text in texts if text]


def _same_mark(ours: str, theirs: str) -> bool:
    if theirs in " \n":
        return ours in " \n" and (ours == theirs or theirs == "\n")
    is_mark = theirs in "|.,;:!?()[]\"'“”‘’«»。，；：、（）"
    return is_mark and (ours == theirs or signature(ours) == signature(theirs))
