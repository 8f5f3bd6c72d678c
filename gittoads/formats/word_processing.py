"""What a word processor's page holds, so that ODT and RTF are written to an outline alike.

Both formats may say what a paragraph or a row is only after its content, so they build this first.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from gittoads.formats.extract import AsideKind, Extract
from gittoads.formats.run_writer import GONE, Appearance, RunWriter

BULLET = "•"
# From this width a row of paragraphs has a bar for each empty cell, or a value could change its
# column unseen. Narrower tables mostly set a number or a side note beside the text.
COLUMNS_OF_A_SCHEDULE = 3
CONTENTS_PAGES = "pages in the contents"
PAGE_NUMBER = re.compile(r"[-–\s\d]*|[ivxlc]{1,8}|[IVXLC]{1,8}")
FIELD_ARGUMENT = re.compile(r'"([^"]*)"|(\S+)')
KEEPS_FORMAT = re.compile(r"\\\* ?(?:MERGEFORMAT|CHARFORMAT)", re.IGNORECASE)
_WORD_OF_A_NUMBER = re.compile(r"\b(?![ivxlc]+\b)[^\W\d]{3,}", re.IGNORECASE)
_POINTS_PER_DEPTH = 14.2  # finer would report slips of the ruler, coarser would miss a small step


class Run(NamedTuple):
    text: str
    look: Appearance = ""


class Paragraph(NamedTuple):
    content: "list[Item]"
    number: Run = Run("")
    indent: float = 0  # in points
    heading_level: int = 0  # 0 in body text
    runs_on: bool = False  # its end is deleted or hidden


class Row(NamedTuple):
    cells: "list[list[Item]]"


class Anchored(NamedTuple):
    """A note or a text box. It is read after the paragraph that holds it."""

    content: "list[Item]"
    floats: bool = False  # it takes no room in the line, so it may be anchored inside a word


class Remark(NamedTuple):
    kind: AsideKind
    text: str


class Margin(NamedTuple):
    """Read like text, but set aside."""

    kind: AsideKind
    content: "list[Item]"
    slot: str = ""  # such as the footer of left pages, which each section may repeat


class Opaque(NamedTuple):
    what: str
    data: bytes


Item: TypeAlias = Run | Paragraph | Row | Anchored | Remark | Margin | Opaque
MARK = Anchored([])  # no word, but it parts the words on either side


def check_box(ticked: bool) -> str:
    return " ☒ " if ticked else " ☐ "


def bullet(sign: str) -> str:
    """Its shape is presentation, unless it is a ticked box."""
    return sign if sign in ("☑", "☒") else BULLET


def flattened(items: Sequence[Item]) -> Iterator[Item]:
    """The items with those of their paragraphs and cells, in order."""
    stack = list(reversed(items))
    while stack:
        yield (item := stack.pop())
        if isinstance(item, Paragraph):
            stack += reversed(item.content)
        elif isinstance(item, Row):
            stack += [inner for cell in reversed(item.cells) for inner in reversed(cell)]


def plain_text(items: Sequence[Item]) -> str:
    """Whatever its look."""
    return "".join(item.text if isinstance(item, Run) else "" for item in flattened(items))


def take_page_number(line: list[Item]) -> None:
    """The one that ends a line of a table of contents, which changes with the pagination."""
    runs = [(at, item) for at, item in enumerate(line) if isinstance(item, Run)]
    tab = max((index for index, (_, run) in enumerate(runs) if "\t" in run.text), default=None)
    if tab is not None:
        kept, _, rest = runs[tab][1].text.rpartition("\t")
        number = rest + "".join(run.text for _, run in runs[tab + 1 :])
        if PAGE_NUMBER.fullmatch(number):
            line.append(Remark("numbers", number))
            for at, run in runs[tab:]:
                line[at], kept = run._replace(text=kept), ""


def start_with(run: Run, content: list[Item]) -> None:
    opening = next((item for item in content if isinstance(item, Paragraph)), None)
    (opening.content if opening else content).insert(0, run)


def authored_comment(author: str, content: list[Item]) -> Margin:
    start_with(Run(f"{author}: " if author else ""), content)
    return Margin("comment", content)


def extract_from(items: Sequence[Item], about: Sequence[Item], name: str) -> Extract:
    """`about` belongs to the whole file, and has no place."""
    writer = _Writer()
    writer.write(items)
    writer.end_paragraph()
    writer.outline.place = 0
    writer.write(about)
    writer.end_paragraph()
    return writer.outline.extract(name, unit="paragraph")


def _is_gone(row: Row) -> bool:
    """Whether it is deleted or hidden as a whole, so that not even its empty cells print."""
    looks = {item.look for item in flattened([row]) if isinstance(item, Run) and item.text.strip()}
    return bool(looks) and looks <= {"deleted", "hidden"}


def _has_text(paragraph: Paragraph) -> bool:
    return bool(paragraph.number.text or plain_text(paragraph.content).strip())


def _holds_values(row: Row) -> bool:
    """Otherwise it only lays out paragraphs."""
    return len(row.cells) > 1 and all(
        not any(isinstance(item, Row) for item in cell)
        and sum(isinstance(item, Paragraph) and _has_text(item) for item in cell) < 2
        for cell in row.cells
    )


class _Writer:
    def __init__(self) -> None:
        self._runs = RunWriter()
        self.outline = self._runs.outline
        self._count = 0  # of the paragraphs outside notes and boxes
        self._anchored: list[Anchored] = []
        self._in_anchored = self._in_row = self._runs_on = False
        self._slots: dict[str, Extract] = {}

    def write(self, items: Sequence[Item]) -> None:
        outline = self.outline
        for item in items:
            if isinstance(item, Run):
                self._run(item)
            elif isinstance(item, Paragraph):
                self._paragraph(item)
            elif isinstance(item, Row):
                self._row(item)
            elif isinstance(item, Anchored):
                if not item.floats:
                    self._runs.part()
                self._anchored += [item] if item.content else []
            elif isinstance(item, Remark) and item.kind == "numbers":
                outline.count(CONTENTS_PAGES, item.text)
            elif isinstance(item, Remark):
                outline.aside(item.kind, item.text)
            elif isinstance(item, Margin):
                self._margin(item)
            else:
                self._runs.part()
                outline.unread(item.what, item.data)

    def _run(self, run: Run) -> None:
        if run.look != "deleted":  # even an empty one, such as a form's blank field
            self._runs.end_deletion()
        self._runs.write(run.text, run.look)

    def _paragraph(self, paragraph: Paragraph) -> None:
        outline = self.outline
        if not self._runs_on:
            self.end_paragraph()
        if not self._in_anchored:
            self._count += 1
            outline.place = self._count
        if not self._in_row:
            outline.depth = max(0, round(paragraph.indent / _POINTS_PER_DEPTH))
        first = len(outline.paragraphs)
        number = paragraph.number
        if number.look in GONE:  # only its words, since its counter shifts with each insertion
            outline.aside(GONE[number.look], " ".join(_WORD_OF_A_NUMBER.findall(number.text)))
        elif number.text:
            outline.write(f"{number.text} ")
        self._runs_on = False
        self.write(paragraph.content)
        self._runs_on = paragraph.runs_on
        if paragraph.runs_on:
            self._runs.run_on()
        else:
            outline.close()
            if paragraph.heading_level:
                outline.was_heading(first, paragraph.heading_level)
            self.end_paragraph()

    def end_paragraph(self) -> None:
        self._runs.close()
        self._runs_on = False
        if self._anchored and not self._in_row:
            anchored, self._anchored = self._anchored, []
            outer, self._in_anchored = self._in_anchored, True
            for item in anchored:
                self.write(item.content)
                self.end_paragraph()
            self._in_anchored = outer

    def _row(self, row: Row) -> None:
        self.end_paragraph()
        if self._in_row or not _holds_values(row) or _is_gone(row):
            shows_gaps = len(row.cells) >= COLUMNS_OF_A_SCHEDULE and not _is_gone(row)
            for cell in row.cells:
                before = len(self.outline.paragraphs)
                self.write(cell)
                self.end_paragraph()
                if shows_gaps and not self._in_row and len(self.outline.paragraphs) == before:
                    self.outline.write("|")
                    self.end_paragraph()
            return
        self._in_row, self.outline.depth = True, 0
        for cell in self.outline.row(row.cells, None if self._in_anchored else self._count + 1):
            self.write(cell)
        self._in_row = False
        self.end_paragraph()

    def _margin(self, margin: Margin) -> None:
        inner = _Writer()
        inner.write(margin.content)
        inner.end_paragraph()
        if margin.slot:
            found = inner.outline.extract("")
            found = Extract(
                found.text,
                aside=[item._replace(place=0) for item in found.aside],
                unread=[item._replace(place=0) for item in found.unread],
            )
            if self._slots.get(margin.slot) == found:
                return
            self._slots[margin.slot] = found
        self.outline.set_aside(margin.kind, inner.outline, 0 if margin.slot else None)
