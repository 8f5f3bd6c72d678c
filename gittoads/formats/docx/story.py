"""Walk a story, which is Word's name for a flow of text: the body, a header or a comment.

An element that has no rule here gives its text, and its attributes go to the aside.
"""

from collections import deque
from collections.abc import Callable, Iterator
from functools import partial

from gittoads.formats.docx.alternatives import shown_branch
from gittoads.formats.docx.characters import characters
from gittoads.formats.docx.controls import settle
from gittoads.formats.docx.drawings import Drawing, floats
from gittoads.formats.docx.fields import Fields, page_number
from gittoads.formats.docx.markup import (
    DELETIONS,
    DRAWINGS,
    PRESENTATION,
    attribute,
    find,
    is_true,
    text_of,
    value,
)
from gittoads.formats.docx.omml import Equation
from gittoads.formats.docx.package import references
from gittoads.formats.docx.paragraphs import Openings, last_joined
from gittoads.formats.docx.shared import Note, Shared
from gittoads.formats.docx.styles import Setting
from gittoads.formats.docx.tables import holds_a_value, regions, table_options
from gittoads.formats.docx.writer import State, Writer
from gittoads.formats.outline import Outline
from gittoads.formats.run_writer import GONE, handed_down
from gittoads.formats.safe_xml import Element, attributes, name_of
from gittoads.formats.word_processing import COLUMNS_OF_A_SCHEDULE, CONTENTS_PAGES

_MAX_SYMBOL_NAME_CHARS = 20  # a symbol that is not known is written as its font and code
# Their attributes are ids and editors' stamps.
_WRAPPERS = {"body", "ins", "moveTo", "sdtContent", "customXml", "smartTag", "dir", "bdo", "tc"}
_WRAPPERS |= {"rubyBase", "tr", "conflictIns"}


class Story:
    def __init__(self, shared: Shared, on_every_page: bool = False) -> None:
        self.writer = Writer()
        self.package = shared.package
        self.diagram_lines = shared.diagram_lines
        self._shared = shared
        self._styles = shared.styles
        self._openings = Openings(shared)
        self._on_every_page = on_every_page
        self._waiting: deque[Callable[[], None]] = deque()
        self._paragraphs = 0
        self._in_inset = self._in_row = False
        self._setting = Setting()
        self._page_number: set[Element] = set()
        self._joined_to: Element | None = None  # the paragraph whose mark ends the open one
        self._open: Element | None = None
        self._heading: tuple[int, int] | None = None  # its paragraph and level
        self._marked_note: list[str] | None = None  # takes the mark that its author chose
        self._note_mark = ""

    def read(self, root: Element, part: str) -> Outline:
        self._flow(root, part, "")
        self._write_waiting()
        return self.writer.outline

    def _flow(self, root: Element, part: str, state: State) -> None:
        self._part = part
        self._fields = Fields(self.writer, root, self._on_every_page)
        self._walk(root, state)
        self._fields.end_all()
        self.writer.close()

    def later(self, write: Callable[[], None]) -> None:
        """After the paragraph or row, so that a note belongs to the provision that calls it."""
        self._waiting.append(write)

    def inset(self, element: Element, part: str, state: State) -> None:
        """A note or a text box."""
        outer = self._part, self._fields, self._setting
        self._setting = Setting()
        self._flow(element, part, state)
        self._part, self._fields, self._setting = outer

    def _write_waiting(self) -> None:
        if self._waiting and not (self._in_inset or self._in_row):
            self._in_inset = True
            while self._waiting:
                self._waiting.popleft()()
            self._in_inset = False

    def _walk(self, element: Element, state: State, fonts: tuple[str, str] | None = None) -> None:
        if element.text:
            self._loose(element.text, state)
        for child in element:
            name = name_of(child)
            if name == "r":
                self._run(child, state)
            elif name in PRESENTATION:
                pass
            elif (text := characters(name, child, fonts)) is None:
                self._element(name, child, state)
            elif child in self._page_number:
                self.writer.outline.count(CONTENTS_PAGES, text)
            else:
                self.writer.source = child
                self._text(text, "deleted" if name == "delText" else state)
                self.writer.source = None
            if child.tail:
                self._loose(child.tail, state)

    def _loose(self, text: str, state: State) -> None:
        if not text.isspace():
            self._fields.write(f" {text} ", state)

    def _text(self, text: str, state: State) -> None:
        if self._marked_note is not None:
            self._marked_note.append(text)
            self._marked_note, text = None, f" {text} "
            state = handed_down(state)
        elif self._note_mark and text.strip():
            if text.strip() == self._note_mark:
                text, state = f"{text} ", handed_down(state)
            self._note_mark = ""
        self._fields.write(text, state)

    def _element(self, name: str, element: Element, state: State) -> None:
        match name:
            case "p":
                self._paragraph(element, state)
            case "tbl":
                self._table(element, state)
            case "sdt":
                settle(element, self._shared.stores, self.writer, state)
                self._walk(element, state)
            case "AlternateContent":
                if (branch := shown_branch(element, self.writer, state)) is not None:
                    self._walk(branch, state)
            case "hyperlink":
                self._hyperlink(element, state)
            case "fldChar":
                self._fields.mark(element, state)
                if (data := find(element, "fldData")) is not None:
                    self._element("fldData", data, state)
            case "fldData":
                self.writer.outline.unread("a field's data", text_of(element).encode())
            case "instrText" | "delInstrText":
                self._fields.instruct(text_of(element), state)
            case "fldSimple":
                self._fields.begin(state)
                self._fields.instruct(attribute(element, "instr") or "", state)
                self._fields.separate()
                self._walk(element, state)
                self._fields.end()
            case "footnoteReference" | "endnoteReference":
                self._note(name.removesuffix("Reference"), element, state)
            case "commentReference":
                if comment := self._shared.take("comment", attribute(element, "id")):
                    self.writer.outline.set_aside("comment", read_note(self._shared, comment))
            case "oMath" | "oMathPara":
                self.equation(element, state)
            case "rt":  # the reading that is printed over a word
                reading = Story(self._shared).read(element, self._part)
                self.writer.outline.set_aside(GONE.get(state, "description"), reading)
            case "altChunk":
                self._chunk(element, state)
            case _ if name in DELETIONS:
                self._walk(element, "deleted")
            case _ if name in DRAWINGS:
                if not floats(element):
                    self.writer.part(state)
                Drawing(self, state).read(element, self._part)
            case _:
                if name and name not in _WRAPPERS:
                    self._attributes(name, element, state)
                self._walk(element, state)

    def _attributes(self, name: str, element: Element, state: State) -> None:
        given = attributes(element).items()
        said = [text for key, text in given if key not in ("id", "uri") and key[:4] != "rsid"]
        if said:
            self.writer.aside("attribute", f"{name}: {' '.join(said)}", state)

    def _run(self, run: Element, state: State) -> None:
        own = self._styles.run(run, self._setting)
        look = own.look
        if own.position and not look and self._openings.has_uneven_runs(self._open, self._setting):
            look = "raised" if own.position > 0 else "lowered"
        if own.fonts:
            self.package.budget.spend(len(text_of(run)) * _MAX_SYMBOL_NAME_CHARS)
        self._walk(run, state if state in GONE else look or state, own.fonts)

    def _advance(self) -> None:
        if not self._in_inset:
            self._paragraphs += 1
            self.writer.outline.place = self._paragraphs

    def _paragraph(self, paragraph: Element, state: State) -> None:
        outline = self.writer.outline
        outer = self._setting, self._open
        if self._joined_to is None:
            self.writer.close()
            self._advance()
            self._joined_to = last_joined(paragraph)
            opening = self._openings.of(self._joined_to, self._setting, counts=state not in GONE)
            outline.depth = opening.depth
            level = opening.heading_level
            self._heading = (len(outline.paragraphs), level) if level else None
            self.writer.source = self.writer.paragraph = self._joined_to
            self.writer.write(opening.number)
            self.writer.source = None
        else:
            self._advance()
        is_last = self._joined_to is paragraph
        if is_last:
            self._joined_to = None
        self._setting, self._open = self._styles.within(paragraph, self._setting), paragraph
        if self._fields.in_contents:
            self._page_number = set(page_number(paragraph))
        self.writer.paragraph = paragraph
        self._walk(paragraph, state)
        self._setting, self._open = outer
        self.writer.paragraph = self._open
        if is_last:
            self._marked_note = None
            self.writer.close()
            if self._heading and not self._in_row:
                outline.was_heading(*self._heading)
            self._write_waiting()

    def _table(self, table: Element, state: State) -> None:
        self.writer.close()
        for name in ("tblCaption", "tblDescription"):
            self.writer.aside("description", value(table, f"tblPr/{name}"), state)
        outer, outline = self._setting, self.writer.outline
        style, options = self._styles.table_style(table), table_options(table)
        rows = list(self._members(table, state))
        for y, (row, row_state) in enumerate(rows):
            if find(row, "trPr/del") is not None:
                row_state = "deleted"
            cells = list(self._members(row, row_state))
            kept = [cell for cell, cell_state in cells if cell_state not in GONE]
            of_values = len(kept) > 1 and all(map(holds_a_value, kept))
            was_in_row, self._in_row = self._in_row, self._in_row or of_values
            shows_gaps = len(kept) >= COLUMNS_OF_A_SCHEDULE and not self._in_row
            outline.depth = 0
            place = None if self._in_inset else self._paragraphs + 1
            bars = outline.row(kept, place) if of_values else iter(kept)
            for x, (cell, cell_state) in enumerate(cells):
                if cell_state not in GONE:
                    next(bars)
                    if of_values:
                        self.writer.note("|", None, find(cell, "p"))
                within = tuple(regions(options, (y, len(rows)), (x, len(cells))))
                self._setting = Setting(None, style, within)
                before = len(outline.paragraphs)
                self._walk(cell, cell_state)
                self.writer.close()
                if shows_gaps and cell_state not in GONE and len(outline.paragraphs) == before:
                    self.writer.paragraph = find(cell, "p")
                    self.writer.write("|")
                    self.writer.close()
            next(bars, None)
            if of_values:
                self.writer.note("|", None, find(kept[-1], "p"))
            self._in_row = was_in_row
            self._write_waiting()
        self._setting = outer

    def _members(self, parent: Element, state: State) -> Iterator[tuple[Element, State]]:
        """The rows of a table or the cells of a row, whatever they are wrapped in."""
        self._loose(parent.text or " ", state)
        for child in parent:
            name = name_of(child)
            if name == "tr" or name == "tc":
                yield child, "deleted" if find(child, "tcPr/cellDel") is not None else state
            elif name == "AlternateContent":
                if (branch := shown_branch(child, self.writer, state)) is not None:
                    yield from self._members(branch, state)
            elif name != "tbl" and next(child.iter("{*}tc"), None) is not None:
                if name == "sdt":
                    settle(child, self._shared.stores, self.writer, state)
                yield from self._members(child, "deleted" if name in DELETIONS else state)
            elif name not in PRESENTATION:
                self._element(name, child, state)
            self._loose(child.tail or " ", state)

    def _hyperlink(self, link: Element, state: State) -> None:
        found = (self.package.follow(self._part, key) for key in references(link))
        address = " ".join(relationship.target for relationship in found if relationship)
        anchor = attribute(link, "anchor") or attribute(link, "docLocation")
        self._fields.link(address, anchor, state)
        self.writer.aside("description", attribute(link, "tooltip"), state)
        self._walk(link, state)

    def _note(self, kind: str, call: Element, state: State) -> None:
        note = self._shared.take(kind, attribute(call, "id"))
        mark: list[str] = []
        self.writer.part(state)
        self.writer.note("", call, None)
        if is_true(attribute(call, "customMarkFollows")):
            self._marked_note = mark

        def write(note: Note) -> None:
            self._note_mark = "".join(mark).strip()
            self.inset(note.element, note.part, handed_down(state))
            self._note_mark = ""

        if note:
            self.later(partial(write, note))

    def equation(self, element: Element, state: State) -> None:
        def other(item: Element) -> None:
            self._element(name_of(item), item, state)

        format_of = partial(self._styles.run, setting=self._setting)
        text = Equation(self.writer, format_of, other).read(element)
        self._fields.write(f" {text} ", handed_down(state))

    def _chunk(self, element: Element, state: State) -> None:
        self.writer.close()
        outline = self.writer.outline
        outline.depth = 0
        self._advance()
        for key in references(element):
            found = self.package.follow(self._part, key)
            if found and not found.inside:
                self.writer.aside("link", found.target, state)
            elif found and state in GONE:
                self._shared.embed(found.target, other := Outline())
                outline.set_aside(GONE[state], other)
            elif found:
                self._shared.embed(found.target, outline)


def read_note(shared: Shared, note: Note) -> Outline:
    """A comment, under its author's name, or a note that nothing calls."""
    outline = Story(shared).read(note.element, note.part)
    if outline.paragraphs and (author := attribute(note.element, "author")):
        outline.paragraphs[0] = f"{author}: {outline.paragraphs[0]}"
    return outline
