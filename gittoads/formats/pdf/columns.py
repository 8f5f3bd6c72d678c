"""Which column a value is in, where a table's row has empty cells and the words do not tell."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise

from gittoads.formats.extract import Aside
from gittoads.formats.pdf.page import Box, Line, Page, Run, text_of

CELL_GAP = 1.5  # type sizes; justified words stay closer
MAX_VALUE_CHARS = 16  # a longer cell is prose, whose lines change with every re-wrap
MIN_COLUMNS = 3
MAX_RULES_BETWEEN = 200  # looked at in one gap; each row of a page may have its own


def skipped_columns(page: Page) -> Iterator[Aside]:
    heads: list[list[Run]] = []  # the first of the table's fullest rows
    borders: list[float] = []
    rules = (rule.turned(page.angle) for rule in page.rules)
    uprights = sorted(rule for rule in rules if rule.height > rule.width)
    for line in page.lines:
        cells = _cells(line, uprights)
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


def _cells(line: Line, uprights: list[Box]) -> list[list[Run]]:
    cells: list[list[Run]] = []
    for run in line.runs:
        if cells and not _divided(cells[-1][-1], run, uprights):
            cells[-1].append(run)
        else:
            cells.append([run])
    return cells


def _divided(before: Run, run: Run, uprights: list[Box]) -> bool:
    if run.left - before.right > CELL_GAP * run.size:
        return True
    first, end = (bisect_right(uprights, (x,)) for x in (before.right, run.left))
    between = uprights[first : min(end, first + MAX_RULES_BETWEEN)]
    return any(rule.bottom <= run.baseline <= rule.top for rule in between)
