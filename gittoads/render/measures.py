"""Lengths on a page."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from gittoads.analysis.stats import Stats
from gittoads.redline.folds import Passage

FULL_BAR = 10_000  # edits
LINE_CHARS = 85
AXIS_LABELS = 5


class Chart(NamedTuple):
    """Heights are percentages."""

    heights: list[float]
    grid: list[tuple[int, float]]  # each line's distance and height
    dated: list[int]  # the bars whose date stands on the axis


def chart(distances: Sequence[int]) -> Chart:
    """On a scale of powers of ten, since one recodification dwarfs all the rest."""
    decades = len(str(max(distances, default=1)))
    top = math.log10(2 * 10**decades)

    def height(distance: int) -> float:
        return round(100 * math.log10(2 * distance) / top, 1) if distance else 0

    steps = min(AXIS_LABELS, len(distances))
    return Chart(
        list(map(height, distances)),
        [(10**power, height(10**power)) for power in range(decades + 1)],
        [round(step * (len(distances) - 1) / max(steps - 1, 1)) for step in range(steps)],
    )


def size_bar(stats: Stats) -> list[tuple[str, int]]:
    """Each kind of edit, with its percentage of a bar whose length goes by powers of ten."""
    length = 100 * min(math.log1p(stats.distance) / math.log1p(FULL_BAR), 1)
    others = stats.substituted + stats.transpositions
    kinds = ("plus", stats.added), ("minus", stats.deleted), ("other", others)
    return [(name, math.ceil(length * count / stats.distance)) for name, count in kinds if count]


def screen_lines(passages: Sequence[Passage]) -> int:
    """About how many a provision takes, with its heading."""
    lines = (line for rows, folded in passages if not folded for row in rows for line in row.lines)
    sizes = (sum(len(piece.text) for piece in line.pieces) for line in lines)
    return 2 + len(passages) + sum(size // LINE_CHARS + 1 for size in sizes)
