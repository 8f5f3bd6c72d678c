"""The lines of a page as a browser breaks them, for bills whose line numbers are typed in."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from gittoads.formats.css_tag import Tag
from gittoads.formats.html.elements import BLOCKS, CELLS, NO_WORDING, PREFORMATTED, keeps_lines
from gittoads.formats.html.page import is_hidden

_ENDS_LINE = BLOCKS | CELLS | {"br"}
_SPACES = re.compile(r"[ \t\r\n]+")


class Piece(NamedTuple):
    """Part of a string among an element's children."""

    tag: Tag
    child: int
    start: int
    text: str


class TypedLine(NamedTuple):
    pieces: list[Piece]
    preformatted: bool

    @property
    def source(self) -> str:
        return "".join(piece.text for piece in self.pieces)

    def printed(self, start: int = 0) -> str:
        text = self.source[start:]
        text = text.expandtabs() if self.preformatted else _SPACES.sub(" ", text)
        return text.replace("\xa0", " ").rstrip()


def typed_lines(root: Tag) -> Iterator[TypedLine]:
    """Those that are not blank."""
    pieces: list[Piece] = []
    kept = False
    for piece, preformatted in _pieces(root):
        if piece:
            pieces.append(piece)
            kept = preformatted
        elif pieces:
            if any(part.text.strip() for part in pieces):
                yield TypedLine(pieces, kept)
            pieces = []


def _pieces(root: Tag) -> Iterator[tuple[Piece | None, bool]]:
    """None is the end of a line."""
    stack = [(root, enumerate(root.children), False)]
    while stack:
        tag, children, kept = stack[-1]
        index, child = next(children, (0, None))
        if child is None:
            stack.pop()
            if tag.name in _ENDS_LINE or not stack:
                yield None, kept
        elif isinstance(child, str):
            start = 0
            for part in child.split("\n") if kept else (child,):
                if start:
                    yield None, kept
                yield Piece(tag, index, start, part), kept
                start += len(part) + 1
        elif child.name not in NO_WORDING and not is_hidden(child):
            if child.name in _ENDS_LINE:
                yield None, kept
            inner = kept or child.name in PREFORMATTED
            if space := child.style.get("white-space"):
                inner = keeps_lines(space)
            stack.append((child, enumerate(child.children), inner))


class Edits:
    """Changes to the tree, which wait so that the pieces keep their places."""

    def __init__(self) -> None:
        self._edits: dict[Tag, dict[int, list[tuple[int, int, Tag | None]]]] = {}

    def replace(self, line: TypedLine, start: int, end: int, mark: Tag | None = None) -> None:
        """Take a stretch out of a line's source, and put the mark where it ended."""
        for piece in line.pieces:
            size = len(piece.text)
            if start <= size:
                low, high = piece.start + max(start, 0), piece.start + min(end, size)
                edits = self._edits.setdefault(piece.tag, {}).setdefault(piece.child, [])
                edits.append((low, high, mark if end <= size else None))
            if end <= size:
                return
            start, end = start - size, end - size

    def apply(self) -> None:
        for tag, edits in self._edits.items():
            children: list[Tag | str] = []
            for index, child in enumerate(tag.children):
                if isinstance(child, str):
                    at = 0
                    for start, end, mark in sorted(edits.get(index, ()), key=lambda e: e[:2]):
                        children += filter(None, (child[at:start], mark))
                        at = end
                    child = child[at:]
                children.append(child)
            tag.children = children
