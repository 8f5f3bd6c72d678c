"""A table of amendments in the words and cells that the terminal, Markdown, HTML and Word share."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gittoads.characters import visible
from gittoads.redline.amendments.records import (
    AmendedFile,
    Amendment,
    AmendmentTable,
    Paragraph,
    Renumbering,
)
from gittoads.redline.aside import AsideEntry
from gittoads.render.scripts import direction
from gittoads.render.wording import ASIDE_TITLE, aside_omitted, counted, only_phrase

COLUMNS = "Present text", "Amendment"
DELETED = "deleted"
# Words in a row that have no Latin letter, without the dash or the stop that we put beside them.
_FOREIGN = re.compile(r"(?<!\S)[^\sA-Za-z–·→]+(?: [^\sA-Za-z–·→]+)*(?<![.,;:])(?=[.,;:]?(?!\S))")


class Run(NamedTuple):
    text: str
    is_marked: bool = False


Cell = list[list[Run]]  # its lines


class Cells(NamedTuple):
    old: Cell
    new: Cell
    heading: str = ""  # above the row
    is_deletion: bool = False  # the right cell is our word, not the text's


class Entry(NamedTuple):
    """A heading and a table of two columns."""

    anchor: str
    title: str
    citation: str
    columns: tuple[str, str]
    rows: list[Cells]
    remarks: Sequence[str] = ()
    holds_citations: bool = False  # in its cells, and no wording

    @property
    def heading(self) -> str:
        return " · ".join(filter(None, (self.title, self.citation)))


class Chapter(NamedTuple):
    path: str  # empty where the title names the file
    notes: list[str]
    entries: list[Entry]


class Sheet(NamedTuple):
    title: str
    summary: str
    errors: list[str]
    chapters: list[Chapter]


def plain(line: Sequence[Run]) -> str:
    return "".join(run.text for run in line)


def by_direction(phrase: str) -> Iterator[tuple[str, bool]]:
    """Our English, and the citations in it that run from right to left.

    Unless those are set apart, `21(א)(2)(ב)` is shown with its markers out of order.
    """
    done = 0
    for match in _FOREIGN.finditer(phrase):
        if direction(match[0]) == "rtl":
            yield from ((phrase[done : match.start()], False), (match[0], True))
            done = match.end()
    yield phrase[done:], False


def sheet_of(table: AmendmentTable, old: str, new: str) -> Sheet:
    entries: list[list[Entry]] = [[] for _ in table.files]
    for amendment in table.amendments:
        entries[amendment.file].append(_amendment(amendment))
    chapters = []
    for at, file in enumerate(table.files):
        if series := [one for one in table.renumbering if one.file == at]:
            entries[at].append(_renumbering(series, at))
        entries[at] += [_aside(file, at)] * bool(file.aside.entries)
        is_named = (file.old_path, file.new_path) == (old, new)
        path = "" if is_named else file.old_path or file.new_path or ""
        if entries[at] or file.notes:
            chapters.append(Chapter(path, file.notes, entries[at]))
    title = f"Amendments: {old} → {new}{only_phrase(table.selected)}"
    return Sheet(title, _summary(table), [f"not compared: {e}" for e in table.errors], chapters)


def _summary(table: AmendmentTable) -> str:
    said = counted(len(table.amendments), "amendment") if table.amendments else "No amendments"
    if editorial := sum(amendment.kind == "editorial" for amendment in table.amendments):
        said += f", {editorial:,} of them editorial"
    if renumbered := sum(len(one.rows) for one in table.renumbering):
        said += f"; {counted(renumbered, 'provision')} renumbered"
    key = " Citations are to the present text, unless marked (new)."
    return f"{said}." + key * bool(table.amendments)


def _amendment(amendment: Amendment) -> Entry:
    rows = [
        Cells(_cell(row.old), _cell(row.new) or [[Run(DELETED, True)]], row.heading, not row.new)
        for row in amendment.rows
    ]
    title = f"Amendment {amendment.number}"
    title += f" ({amendment.kind})" * (amendment.kind in ("editorial", "move"))
    anchor = f"amendment-{amendment.number}"
    # A law that prints bare numbers would otherwise have `Amendment 3 · 4`.
    citation = "Provision " * amendment.citation[0].isdigit() + amendment.citation
    return Entry(anchor, title, citation, COLUMNS, rows, amendment.remarks)


def _cell(paragraphs: Sequence[Paragraph]) -> Cell:
    return [line for paragraph in paragraphs for line in _lines(_runs(paragraph))]


def _runs(paragraph: Paragraph) -> Iterator[Run]:
    done = 0
    for start, end in paragraph.marks:
        yield Run(paragraph.text[done:start])
        yield Run(paragraph.text[start:end], True)
        done = end
    yield Run(paragraph.text[done:])


def _lines(runs: Iterator[Run]) -> Cell:
    lines: Cell = [[]]
    for text, is_marked in runs:
        for at, part in enumerate(text.split("\n")):
            lines += [[]] * bool(at)
            lines[-1] += [Run(part, is_marked)] * bool(part)
    return [line for line in lines if any(visible(run.text) for run in line)]


def _renumbering(series: Sequence[Renumbering], file: int) -> Entry:
    rows = [Cells([[Run(one.old_citation)]], [[Run(one.new_citation)]]) for one in series]
    remarks = ["Only the number changes here. Any other change is an amendment above."]
    columns = "Present number", "New number"
    return Entry(f"renumbering-{file + 1}", "Renumbering", "", columns, rows, remarks, True)


def _aside(file: AmendedFile, at: int) -> Entry:
    rows = [
        Cells(_side(entry, "added"), _side(entry, "deleted"), entry.place)
        for entry in file.aside.entries
    ]
    remarks = [aside_omitted(file.aside.omitted)] * bool(file.aside.omitted)
    return Entry(f"aside-{at + 1}", ASIDE_TITLE, "", ("Was", "Is now"), rows, remarks)


def _side(entry: AsideEntry, other: str) -> Cell:
    pieces = [piece for piece in entry.pieces if piece.kind != other]
    if all(piece.kind == "elided" for piece in pieces):
        return []
    return _lines(Run(piece.text, piece.kind in ("added", "deleted")) for piece in pieces)
