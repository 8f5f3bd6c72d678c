"""Say that a paragraph or a point was renumbered, and say it once for a row of them."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from gittoads.redline.mark import Mark
from gittoads.redline.pieces import SPACE, Piece
from gittoads.text.document import Document
from gittoads.text.markers import match_marker

# So many points that only shift are named as a range. Higher prints the opening of more unchanged
# points; lower saves a line at the cost of their wording.
MIN_RANGE_POINTS = 3


class _Shift(NamedTuple):
    """An item in which nothing changed but its marker."""

    old: str
    new: str
    stop: int


def renumbered(old: str, new: str, move: int | None) -> list[Piece]:
    """The markers are given as they are written, with the space around them."""
    before, after = new[: len(new) - len(new.lstrip())], " " + "\n" * new.endswith("\n")
    return [
        Piece("same", before),
        Piece("number", new.strip(), move),
        SPACE,
        Piece("was", f"was {old.strip()}", move),
        Piece("same", after),
    ]


def with_ranges(new: Document, marks: list[Mark]) -> Iterator[Mark]:
    """Name items that follow each other and only shift as one range: `(c) to (k)`."""
    row: list[tuple[Mark, _Shift]] = []
    for mark, following in pairwise([*marks, None]):
        assert mark
        shift = _shift(new, mark, following)
        if row and not (shift and _goes_on(*row[-1], mark, shift)):
            yield from _as_range(new, row)
            row = []
        if shift:
            row.append((mark, shift))
        else:
            yield mark
    yield from _as_range(new, row)


def _shift(new: Document, mark: Mark, following: Mark | None) -> _Shift | None:
    said = [piece for piece in mark.pieces if piece.text.strip()]
    if len(said) != 2 or (said[0].kind, said[1].kind) != ("number", "was"):
        return None
    item = new.tree.item_at(mark.words[0])
    if item is None or (following and following.span[0] < new.cut(item.stop)):
        return None
    if (
        following
        and following.words[0] == item.stop
        and following.pieces[:1]
        and "\n" not in following.pieces[0].text
    ):
        return None  # words were added to its end
    return _Shift(said[1].text.removeprefix("was "), said[0].text, item.stop)


def _goes_on(earlier: Mark, before: _Shift, mark: Mark, shift: _Shift) -> bool:
    return (
        (earlier.home, earlier.move_after, before.stop)
        == (mark.home, mark.move_before, mark.words[0])
        and is_next(before.old, shift.old)
        and is_next(before.new, shift.new)
    )


def is_next(marker: str, following: str) -> bool:
    """Only then does a range say which marker became which."""
    counted = {(style, (*number[:-1], number[-1] + 1)) for style, number in _readings(marker)}
    return not counted.isdisjoint(_readings(following))


def _readings(marker: str) -> list[tuple[str, tuple[int, ...]]]:
    found = match_marker(marker.lstrip("-*+• ") + " ")
    return [one for one in found[0].readings if one.number] if found else []


def _as_range(new: Document, row: list[tuple[Mark, _Shift]]) -> Iterator[Mark]:
    if len(row) < MIN_RANGE_POINTS:
        yield from (mark for mark, _ in row)
        return
    (mark, first), (_, last) = row[0], row[-1]
    pieces = [
        *takewhile(lambda piece: piece.kind != "number", mark.pieces),
        Piece("number", f"{first.new} to {last.new}", mark.move_after),
        SPACE,
        Piece("was", f"were {first.old} to {last.old}, otherwise unchanged", mark.move_after),
    ]
    span = mark.span[0], new.cut(last.stop)
    yield mark._replace(words=(mark.words[0], last.stop), span=span, pieces=pieces)
