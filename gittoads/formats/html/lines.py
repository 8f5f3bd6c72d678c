"""Bills set line by line in US states: a row for each, or a number typed before it."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from gittoads.characters import tidy
from gittoads.formats.css_tag import Tag, pixels
from gittoads.formats.html.elements import BLOCKS, CELLS, descendants, text_of
from gittoads.formats.html.flow import starts_paragraph
from gittoads.formats.html.page import Page, is_hidden
from gittoads.formats.html.typed_lines import Edits, TypedLine, typed_lines

_MAX_LINE_CHARS = 130
# A line this long that stops in mid-sentence was wrapped. Shorter ones are entries of a list.
_FULL_LINE_CHARS = 35
# The share of such lines that proves a table to be running text. Its numbers then go aside, so
# a numbered list must stay below it.
_LEAST_WRAPPED = 0.2
_MOST_CENTRED = 0.75  # of the lines; more are a title page or a table of values
_MAX_HEAD_ROWS = 6  # between the last line of a page and the first of the next
_NUMBER = re.compile(r"(?:\d{1,4}[-.])?(\d{1,4})")  # perhaps after that of the page
_NUMBER_CLASS = re.compile(r"(?i)line-?_?n(?:um(?:ber)?|o)\b")
_PAGE_NUMBER = re.compile(r"(?i)(?<!\S)[-–] ?\d{1,4} ?[-–](?!\S)|\bpage -?\d{1,4}\b-?(?: of \d+)?$")
_KEEPS_HYPHEN = re.compile(r"non|self|one|two|three|(?:twen|thir|for|fif|six|seven|eigh|nine)ty")
_SPACE_PIXELS = 8
_TYPED_NUMBER = re.compile(r"\s*+(?:\d{1,4}[-.])?(\d{1,5})(?!\S)")
_LEAST_TYPED = 5  # lines in a row. Fewer numbers may count up by chance.
# Marks in the tree for typed lines, which have no elements of their own.
LINE_START, LINE_END = "#line", "#line-end"


class Line(NamedTuple):
    number: Tag | None  # the cell that holds it
    joint: str | None  # what joins it to the line before; None where a paragraph starts


class _Row(NamedTuple):
    tag: Tag
    text: str  # with its indent; of all its cells, if it is no line
    is_line: bool = False
    number: int | None = None
    number_cell: Tag | None = None
    declared: bool = False  # the markup says that it is a printed line
    centred: bool = False


class PrintedLines:
    def __init__(self, page: Page) -> None:
        self.lines: dict[Tag, Line] = {}
        self.continued: set[Tag] = set()  # lines whose paragraph goes on in the next
        self.heads: dict[Tag, str] = {}  # of pages, without the page's number
        self.numbers: list[int] = []
        self._broken: set[Tag] = set()  # lines that end with a typesetter's hyphen
        rows = list(_rows(page)) if any(tag.name == "tr" for tag in page.tags) else []
        for run in filter(_is_running_text, _runs(rows)):
            self._add(run)
            self.numbers += filter(None, (row.number for row in run))
        for run in filter(_is_running_text, _runs(list(map(self._as_unnumbered, rows)))):
            self._add(run)
        for tag in self._broken:
            _drop_hyphen(tag)
        if not self.lines:
            self._add_typed(page)

    def _add_typed(self, page: Page) -> None:
        typed = {Tag(LINE_START, {}): line for line in typed_lines(page.root)}
        rows = [_typed_row(tag, line) for tag, line in typed.items()]
        for run in _runs(rows):
            if _numbers_each_line(run) and _is_running_text(run):
                self._add(_without_margin(run))
                self.numbers += filter(None, (row.number for row in run))
        edits = Edits()
        for tag, line in typed.items():
            if tag in self.heads:
                edits.replace(line, 0, len(line.source), tag)
            elif tag in self.lines and (number := _TYPED_NUMBER.match(line.source)):
                edits.replace(line, 0, number.end(), tag)
                if tag in self.continued:
                    end = len(line.source.rstrip())
                    edits.replace(line, end - (tag in self._broken), end, Tag(LINE_END, {}))
        edits.apply()

    def _as_unnumbered(self, row: _Row) -> _Row:
        """Once enacted, a bill keeps its lines and loses their numbers."""
        if row.tag in self.lines or row.tag in self.heads or row.number_cell:
            return _Row(row.tag, "…")
        return row._replace(number=1) if row.is_line else row

    def _add(self, run: list[_Row]) -> None:
        lines = [row for row in run if _is_numbered(row)]
        self._broken.update(_broken_words(lines))
        width = max(len(row.text) for row in lines)
        before: _Row | None = None
        page = 0
        for is_numbered, group in groupby(run, _is_numbered):
            rows = list(group)
            page += sum(row.number == 1 for row in rows)
            if not is_numbered:
                printed = [row for row in rows if row.text.strip()]
                whole = all(
                    len(row.text) < _MAX_LINE_CHARS and "…" not in row.text for row in printed
                )
                heads = {row.tag: _without_page_number(row.text, page + 1) for row in printed}
                if whole and any(heads[row.tag] != tidy(row.text) for row in printed):
                    self.heads |= heads
                elif printed:
                    before = None
                continue
            for row in rows:
                joint = _joint(before, row, width) if before else None
                self.lines[row.tag] = Line(row.number_cell, joint)
                if before and joint is not None:
                    self.continued.add(before.tag)
                before = row if row.text.strip() else None


def _is_numbered(row: _Row) -> bool:
    return row.is_line and (row.declared or row.number is not None)


def _without_page_number(head: str, page: int) -> str:
    """A bare number is the page's only if it is the right one, and stands apart."""
    return _PAGE_NUMBER.sub("", tidy(re.sub(rf"(?:^|   ){page}(?:   |$)", " ", head)))


def _typed_row(tag: Tag, line: TypedLine) -> _Row:
    number = _TYPED_NUMBER.match(line.source)
    if not number:
        return _Row(tag, line.printed())
    text = line.printed(number.end())
    if len(text) > _MAX_LINE_CHARS:
        return _Row(tag, "…")
    # Where numbers are flush left, the text keeps its column as they grow.
    return _Row(tag, " " * (number.end() if line.preformatted else 0) + text, True, int(number[1]))


def _numbers_each_line(run: list[_Row]) -> bool:
    """In a list, an entry that is wrapped goes on without a number."""
    numbers = [row.number for row in run if row.is_line]
    gaps = sum(not before.is_line and (row.number or 0) > 1 for before, row in pairwise(run))
    return numbers[0] == 1 and _LEAST_TYPED in numbers and gaps < _LEAST_WRAPPED * len(numbers)


def _without_margin(run: list[_Row]) -> list[_Row]:
    texts = [row.text for row in run if row.is_line and row.text.strip()]
    margin = min(len(text) - len(text.lstrip()) for text in texts)
    return [row._replace(text=row.text[margin:].rstrip()) if row.is_line else row for row in run]


def _rows(page: Page) -> Iterator[_Row]:
    """The innermost rows, and the innermost blocks between them."""
    holds_row: set[Tag | None] = set()
    holds_block: set[Tag | None] = set()
    for tag in reversed(page.tags):
        if tag.name == "tr" or tag in holds_row:
            holds_row.add(tag.parent)
        if tag.name in BLOCKS or tag in holds_block:
            holds_block.add(tag.parent)
    stack = [page.root]
    while stack:
        tag = stack.pop()
        if is_hidden(tag):
            continue
        if tag.name == "tr" and tag not in holds_row:
            yield _row(tag)
        elif tag.name in BLOCKS and tag not in holds_block:
            yield _Row(tag, text_of(tag, _MAX_LINE_CHARS))
        else:
            stack += reversed(tag.elements)


def _row(tag: Tag) -> _Row:
    cells = [(cell, _printed(cell)) for cell in tag.elements if cell.name in CELLS]
    filled = [(cell, text) for cell, text in cells if text.strip()]
    whole = _Row(tag, " ".join(text for _, text in filled))
    declared = any(t.name == "meta" and t.get("name").upper() == "PGLN" for t in descendants(tag))
    number = _NUMBER.fullmatch(filled[0][1].strip()) if filled else None
    number_cell = None
    if number and filled[0][0] is not cells[-1][0]:
        number_cell = filled.pop(0)[0]
        declared |= bool(_NUMBER_CLASS.search(number_cell.get("class")))
    cell = filled[0][0] if filled else tag
    if len(filled) > 1 and not (declared or number_cell):
        return whole
    text = " ".join(text for _, text in filled)
    if len(text.strip()) > _MAX_LINE_CHARS:
        return whole
    indent = sum(pixels(cell.style.get(f"{box}-left")) or 0 for box in ("margin", "padding"))
    centred = any(
        t.name == "center" or t.get("align").lower() == "center" for t in descendants(cell)
    )
    text = " " * min(int(indent / _SPACE_PIXELS), _MAX_LINE_CHARS) + text
    value = int(number[1]) if number and number_cell else None
    return _Row(tag, text, True, value, number_cell, declared, centred or len(filled) > 1)


def _printed(cell: Tag) -> str:
    """Only spaces that do not break can indent a line."""
    text = re.sub(r"[ \t\r\n]+", " ", text_of(cell, 4 * _MAX_LINE_CHARS)).strip(" ")
    return text.replace("\xa0", " ").rstrip()


def _runs(rows: list[_Row]) -> Iterator[list[_Row]]:
    """Stretches in which the numbers count up from line to line, and start again on each page."""
    run: list[_Row] = []
    between: list[_Row] = []
    last = 0
    for row in rows:
        if not _is_numbered(row):
            between += [row] * bool(row.text.strip())
            continue
        counts_on = row.number in (None, 1, last + 1)
        if run and not (counts_on and len(between) <= _MAX_HEAD_ROWS and _alike(run[-1], row)):
            yield run
            run = []
        run += [*between, row] if run else [row]
        between, last = [], row.number or 0
    if run:
        yield run


def _alike(one: _Row, other: _Row) -> bool:
    """A numbered table that follows the bill is none of its pages."""
    if one.tag.parent is other.tag.parent or (one.declared and other.declared):
        return True
    cells = (row.number_cell for row in (one, other))
    return (
        len({cell and (cell.classes, cell.get("width"), len(cell.siblings)) for cell in cells}) == 1
    )


def _is_running_text(run: list[_Row]) -> bool:
    lines = [row for row in run if _is_numbered(row)]
    if all(row.declared for row in lines):
        return True
    if sum(row.centred for row in lines) > _MOST_CENTRED * len(lines):
        return False
    wrapped = sum(
        len(before.text) >= _FULL_LINE_CHARS
        and not before.text.endswith((".", ";", ":", "; and", "; or"))
        and row.text.lstrip()[:1].islower()
        for before, row in pairwise(lines)
    )
    # A list has the same start in all its entries; a sentence has a capital, and an end.
    has_sentence = any(row.text.endswith((".", ":", ";")) for row in lines) and any(
        not row.text.lstrip()[:1].islower() for row in lines
    )
    return has_sentence and wrapped >= max(1, _LEAST_WRAPPED * len(lines))


def _joint(before: _Row, row: _Row, width: int) -> str | None:
    if before.centred or row.centred or starts_paragraph(before.text, row.text, width):
        return None
    return "" if _halves(before, row) else " "


def _halves(before: _Row, row: _Row) -> tuple[str, str] | None:
    """Of a word that goes on in the next line after a hyphen."""
    first = before.text.endswith("-") and re.search(r"\b(\w+)-$", before.text)
    rest = first and re.match(r"\s*(\w+)", row.text)
    return (first[1], rest[1]) if first and rest and rest[1] not in ("and", "or") else None


def _broken_words(lines: list[_Row]) -> Iterator[Tag]:
    """The lines whose last hyphen is the typesetter's, judged by the rest of the bill."""
    text = " ".join(row.text for row in lines).lower()
    words = set(re.findall(r"\w+", text))
    compounds = set(re.findall(r"\b(?=(\w+)-(\w+))", text))
    ends = {
        before.tag: (halves[0].lower(), halves[1].lower())
        for before, row in pairwise(lines)
        if (halves := _halves(before, row)) and "".join(halves).isalpha()
    }
    hyphenates = any("".join(halves) in words for halves in ends.values())
    for tag, (first, rest) in ends.items():
        is_compound = (first, rest) in compounds or _KEEPS_HYPHEN.fullmatch(first)
        if first + rest in words or (hyphenates and not is_compound):
            yield tag


def _drop_hyphen(row: Tag) -> None:
    for tag in reversed(list(descendants(row))):
        for index, child in reversed(list(enumerate(tag.children))):
            if isinstance(child, str) and child.rstrip().endswith("-"):
                tag.children[index] = child.rstrip()[:-1]
                return
