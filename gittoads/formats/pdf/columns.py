"""Which column a value is in, where a table's row has empty cells and the words do not tell."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise

from gittoads.formats.extract import Aside
from gittoads.formats.pdf.page import Line, Page, Run, text_of

CELL_GAP = 1.5  # type sizes; justified words stay closer
MAX_VALUE_CHARS = 16  # a longer cell is prose, whose lines change with every re-wrap
MIN_COLUMNS = 3


def skipped_columns(page: Page) -> Iterator[Aside]:
    heads: list[list[Run]] = []  # the first of the table's fullest rows
    borders: list[float] = []
    for line in page.lines:
        cells = _cells(line)
        if len(cells) > max(len(heads), MIN_COLUMNS - 1):
            heads = cells
            borders = [(a[-1].right + b[0].left) / 2 for a, b in pairwise(heads)]
        elif heads and len(cells) == 1 and line.left < borders[0] < borders[-1] < line.right:
            heads = []  # prose again
        elif 1 < len(cells) < len(heads):
            columns = [bisect_right(borders, (c[0].left + c[-1].right) / 2) for c in cells]
            for at in range(1, len(cells)):
                value = text_of(cells[at])
                if columns[at] > columns[at - 1] + 1 and len(value) <= MAX_VALUE_CHARS:
                    row, head = (text_of(c[:20])[:60] for c in (cells[0], heads[columns[at]]))
                    yield Aside("description", f"{row}: {value} stands under {head}", page.number)


def _cells(line: Line) -> list[list[Run]]:
    cells: list[list[Run]] = []
    for run in line.runs:
        if cells and run.left - cells[-1][-1].right < CELL_GAP * line.size:
            cells[-1].append(run)
        else:
            cells.append([run])
    return cells
