"""A line of the old text that was a table's row, as the pieces of each of its cells."""

from itertools import accumulate, pairwise

from gittoads.redline.cells import BAR
from gittoads.redline.tracked import Stretch


def cells_of(line: list[Stretch]) -> list[list[Stretch]]:
    """None, unless it is a row."""
    text = "".join(piece.text for piece in line)
    edges = [bar.start() for bar in BAR.finditer(text)]
    if len(edges) < 2 or text[: edges[0]].strip() or text[edges[-1] + 1 :].strip():
        return []
    starts = list(accumulate((len(piece.text) for piece in line), initial=0))
    cells = []
    for left, right in pairwise(edges):
        inner = text[left + 1 : right]
        low, high = right - len(inner.lstrip()), left + 1 + len(inner.rstrip())
        parts = (
            piece._replace(text=piece.text[max(low - at, 0) : max(high - at, 0)])
            for at, piece in zip(starts, line, strict=False)
        )
        cells.append([part for part in parts if part.text])
    return cells


def without_bars(line: list[Stretch]) -> list[Stretch]:
    """For a part of a row that is put into a cell, whose edges stand for them."""
    if cells_of(line):
        return line
    return [piece._replace(text=BAR.sub(" ", piece.text)) for piece in line]
