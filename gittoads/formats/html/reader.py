"""HTML and XHTML: the words that a browser shows. All else that a page holds is aside or unread."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from gittoads.characters import tidy
from gittoads.errors import UnreadableError
from gittoads.formats import symbols
from gittoads.formats.css_tag import Tag
from gittoads.formats.extract import AsideKind, Extract
from gittoads.formats.html import beside
from gittoads.formats.html.context import Context, inherited, is_apart
from gittoads.formats.html.controls import read_input, unchosen_options
from gittoads.formats.html.elements import COMMENT, HEADINGS, ancestors, descendants, text_of
from gittoads.formats.html.flow import ENUMERATOR, Flow, Seam
from gittoads.formats.html.lines import LINE_END, LINE_START, PrintedLines
from gittoads.formats.html.notes import find_notes
from gittoads.formats.html.numbering import Numbering
from gittoads.formats.html.page import Page, display_of, is_hidden
from gittoads.formats.html.tables import Tables
from gittoads.formats.html.tree import LOST
from gittoads.formats.text import read_text

# The work for one element. It yields the work for each child, so that depth costs no stack.
_Steps: TypeAlias = Iterator["_Steps"]
_MAX_FRAMES = 4  # one inside another; each is parsed anew
_MARK_CHARS = 60  # looked at for an item's number or a note's mark, with the space around it
_ICON = re.compile("[\ue000-\uf8ff]")  # of an icon font


def read_html(text: str) -> Extract:
    return _Reader(text, 0).read()


def _is_hanging_number(tag: Tag) -> bool:
    """One that is set beside the division that holds its paragraph, as EUR-Lex has them."""
    return (
        len(tag.siblings) == 2
        and not tag.position
        and tag.name in ("div", "span")
        and tag.siblings[1].name == "div"
        and bool(ENUMERATOR.fullmatch(text_of(tag, _MARK_CHARS).strip()))
    )


class _Reader:
    def __init__(self, text: str, frames: int) -> None:
        if frames > _MAX_FRAMES:
            raise UnreadableError(f"frames are nested more than {_MAX_FRAMES} deep")
        self._frames = frames
        self._page = page = Page(text)
        self._numbering = Numbering(page.sheet, len(text))
        self._tables = Tables(page)
        self._printed = PrintedLines(page)
        self._notes = find_notes(page)
        self._bodies = {note.body for note in self._notes.values()}
        self._placed: set[Tag] = set()  # notes that have their place in the text
        self._marks: set[Tag] = set()  # of notes and of lines: numbers that are no words
        self._waiting: list[Tag] = []  # notes that follow the open paragraph
        self._unchosen: set[Tag] = set()
        self._heads: set[str] = set()
        self._text = self._flow = Flow()
        self._line = 1

    def read(self) -> Extract:
        stack = [self._document()]
        while stack:
            steps = next(stack[-1], None)
            stack.pop() if steps is None else stack.append(steps)
        outline = self._text.outline
        for rule in self._page.sheet.unapplied:
            outline.aside("code", rule, 0)
        for address in dict.fromkeys(self._page.sheet.addresses):
            beside.read_address(address, outline, 0)
        for style in self._numbering.unknown_styles:
            outline.aside("attribute", f"list-style-type={style}", 0)
        outline.count("lines", " ".join(map(str, self._printed.numbers)))
        return outline.extract("HTML")._replace(paragraphs_guessed=bool(self._printed.lines))

    def _document(self) -> _Steps:
        context = Context(outside=bool(self._page.mains))
        yield self._children(self._page.root.children, context)
        self._flow.joining = False
        yield self._end_paragraph(context)

    def _children(self, children: Sequence[Tag | str], context: Context) -> _Steps:
        for child in children:
            if isinstance(child, str):
                self._write(child, context)
            elif child not in self._placed and not self._read_unprinted(child, context):
                yield self._element(child, context)

    def _write(self, text: str, context: Context) -> None:
        if context.font:
            text = symbols.in_font(text.replace("\xa0", " "), context.font)
        look = context.shown_as
        if context.outside:
            self._flow.outline.aside("navigation", text, self._line)
        elif context.preformatted:
            if "</DELETED>" in text:  # the US Congress publishes its plain text as a page
                plain = read_text(text)
                text = plain.masked or text
                for item in plain.aside:
                    self._flow.outline.aside(item.kind, item.text, self._line + item.place - 1)
            self._flow.write_lines(text, self._line, look)
            self._line += text.count("\n")
        else:
            self._flow.write(text, self._line, look)

    def _read_unprinted(self, tag: Tag, context: Context) -> bool:
        """Read an element that holds no wording, or say that it is none of those."""
        outline, name = self._flow.outline, tag.name
        if tag in self._marks:
            self._read_mark(tag)
            return True
        if tag in self._printed.heads:
            self._read_page_head(tag)
            return True
        if name == LINE_START:
            self._start_line(self._printed.lines[tag].joint)
        elif name == LINE_END:
            self._flow.joining = True
        elif name == COMMENT:
            beside.read_comment(text_of(tag), outline, tag.line)
        elif name in (LOST, "script"):
            outline.aside("hidden" if name == LOST else "code", text_of(tag), tag.line)
        elif name == "title" and context.drawn:
            outline.aside("description", text_of(tag), tag.line)
        elif name == "title":
            title = tidy(text_of(tag))
            outline.aside("metadata", title and f"title: {title}", 0)
        elif name == "meta" and not tag.children:
            beside.read_meta(tag, outline)
        elif name == "style":
            beside.read_style(tag, outline)
        elif name != "rp" or len(text_of(tag, 9).strip()) > 1:  # more than a bracket
            return False
        beside.read_attributes(tag, outline)
        return True

    def _element(self, tag: Tag, context: Context) -> _Steps:
        """Choose between the text and the aside."""
        self._line = tag.line or self._line
        if tag in self._bodies:
            self._placed.add(tag)
        page = self._page
        kind = page.site_kind(tag, context.in_content) if self._flow is self._text else None
        if is_hidden(tag) or tag in self._unchosen:
            kind = "hidden"
        elif tag.name in ("rt", "rtc") or (context.drawn and tag.name in ("desc", "metadata")):
            kind = "description"
        elif context.outside and tag not in page.around_main and tag.name != "head":
            kind = kind or "navigation"
        if kind:
            return self._aside(kind, tag, context)
        if tag in page.mains:
            context = context._replace(outside=False)
        return self._shown(tag, context)

    def _aside(self, kind: AsideKind, tag: Tag, context: Context) -> _Steps:
        outer, self._flow = self._flow, Flow()
        context = context._replace(outside=False, in_row=False, counted=False)
        yield self._shown(tag, context)
        outer.outline.set_aside(kind, self._flow.outline, tag.line)
        if kind not in ("hidden", "description"):
            outer.close() if display_of(tag) == "block" else outer.gap()
        self._flow = outer

    def _start_line(self, joint: str | None) -> None:
        self._flow.close() if joint is None else self._flow.join(joint)

    def _read_page_head(self, tag: Tag) -> None:
        """Once for each wording, so that the number of pages does not matter."""
        head = self._printed.heads[tag]
        if head not in self._heads:
            self._heads.add(head)
            self._flow.outline.aside("header or footer", head, tag.line or self._line)
        self._read_markup_in(tag)

    def _read_mark(self, tag: Tag) -> None:
        self._flow.mark()
        self._read_markup_in(tag, linked=False)

    def _read_markup_in(self, tag: Tag, drawn: bool = False, linked: bool = True) -> None:
        """For an element whose text is read as a whole."""
        for inner in descendants(tag):
            beside.read_attributes(inner, self._flow.outline, drawn, linked)
            for child in inner.children:
                if isinstance(child, Tag) and child.name in (COMMENT, "script"):
                    self._read_unprinted(child, Context())

    def _shown(self, tag: Tag, outer: Context, is_note: bool = False) -> _Steps:
        """Set an element off from its neighbours as a browser does."""
        flow, display = self._flow, display_of(tag)
        if tag in self._notes and self._call_note(tag, outer):
            return
        context = inherited(tag, outer, self._page.look_of(tag))
        hangs = _is_hanging_number(tag)
        context = context._replace(in_line=True) if hangs else context
        is_block = display in ("block", "list-item") and not (outer.in_line or hangs)
        if is_block:
            flow.close(force=tag.name == "li")
            if self._waiting:
                yield self._end_paragraph(outer)
        else:
            self._edge(tag, display, "left", outer)
        if tag.attributes and tag.name != "math":
            beside.read_attributes(tag, flow.outline, context.drawn)
        first, depth = len(flow.outline.paragraphs), flow.outline.depth
        flow.outline.depth = context.depth if flow is self._text else depth
        if context.counted:
            self._numbering.enter(tag, display == "list-item")
            if display == "list-item" and not is_note:
                self._write_marker(tag, context)
        self._write_generated(tag, "before", context)
        yield self._content(tag, context)
        self._write_generated(tag, "after", context)
        self._numbering.leave(tag)
        if is_block:
            flow.close(force=display == "list-item")
            if context.in_heading and not outer.in_heading and not context.in_note:
                level = tag.name[1] if tag.name in HEADINGS else "0"
                flow.outline.was_heading(first, int(level))
            if self._waiting:
                yield self._end_paragraph(outer)
        else:
            self._edge(tag, display, "right", outer)
        if hangs:
            flow.hold()
        flow.outline.depth = depth

    def _edge(self, tag: Tag, display: str, side: str, outer: Context) -> None:
        if is_apart(tag, display, side, outer):
            self._flow.gap()
        elif tag.classes:
            has_sheets = not self._page.has_unknown_styles
            self._flow.seam(Seam.CLASSED if has_sheets else Seam.CLASSED_WITHOUT_SHEET)
        elif tag.name == "span" or "-" in tag.name:
            self._flow.seam(Seam.PLAIN)

    def _content(self, tag: Tag, context: Context) -> _Steps:
        flow, name = self._flow, tag.name
        if name == "br":
            flow.gap() if context.in_heading or context.in_line else flow.line_break()
        elif name == "tr":
            return self._row(tag, context)
        elif name == "math":
            self._write(self._formula(tag), context._replace(preformatted=False, font=""))
            return iter(())
        elif name == "input":
            self._write(read_input(tag, flow.outline), context)
        elif name == "select":
            self._unchosen.update(unchosen_options(tag))
        elif name == "svg" and all(outer.name != "svg" for outer in ancestors(tag)):
            flow.outline.unread("a drawing", beside.drawing_of(tag), tag.line)
        elif name == "iframe":
            self._frame(tag, context)
            return iter(())
        return self._children(tag.children, context)

    def _formula(self, math: Tag) -> str:
        from gittoads.formats.html.formulas import read_formula  # lxml is slow to import

        self._read_markup_in(math, drawn=True)
        text, annotations = read_formula(math)
        for annotation in annotations:
            self._flow.outline.aside("code", annotation, math.line)
        return text

    def _frame(self, tag: Tag, context: Context) -> None:
        outline = self._flow.outline
        outline.aside("hidden", text_of(tag), tag.line)
        if source := tag.get("srcdoc"):
            inner = _Reader(source, self._frames + 1).read()
            self._flow.close()
            if context.shown_as in ("struck", "hidden"):
                outline.aside(
                    "struck" if context.look == "struck" else "hidden", inner.text, tag.line
                )
                inner = inner._replace(text="", headings=())
            outline.place = tag.line
            outline.include(inner)

    def _row(self, row: Tag, context: Context) -> _Steps:
        flow, line = self._flow, self._printed.lines.get(row)
        if line:
            if line.number:
                self._marks.add(line.number)
            if line.joint is not None:
                flow.join(line.joint)
            yield self._children(row.children, context._replace(in_line=True, preformatted=False))
            flow.joining = row in self._printed.continued
            return
        kind = self._tables.kind_of(row)
        if kind == "values" and not (context.shown_as or context.outside):
            context = context._replace(in_row=True, in_note=True)
            flow.joining = False
            cells = self._tables.columns_of(row)
            columns = flow.outline.row(cells, row.line)
            starts = set(cells)
            for child in row.children:
                if child in starts:
                    while next(columns) is None:
                        pass
                    flow.join("")
                yield self._children([child], context)
            next(columns, None)
        elif kind == "numbered":
            flow.outline.depth += 1
            context, number = context._replace(depth=context.depth + 1), True
            for child in row.children:
                is_number = (
                    number and isinstance(child, Tag) and bool(text_of(child, _MARK_CHARS).strip())
                )
                yield self._children(
                    [child], context._replace(in_line=True) if is_number else context
                )
                if is_number:
                    flow.hold()
                    number = False
        else:
            for child in row.children:
                yield self._children([child], context)
                flow.close()

    def _write_marker(self, item: Tag, context: Context) -> None:
        if self._page.has_unknown_styles and ENUMERATOR.match(text_of(item, _MARK_CHARS).lstrip()):
            return  # it has a number of its own, so the sheet that is not here turns this one off
        if marker := self._numbering.marker(item, context.list_style):
            self._write(marker, context._replace(preformatted=False, font=""))
            self._flow.hold()

    def _write_generated(self, tag: Tag, pseudo: str, context: Context) -> None:
        if pseudo not in tag.styles or "content" not in tag.styles[pseudo]:
            if tag.name == "q":
                self._write("“" if pseudo == "before" else "”", context)
            return
        text = _ICON.sub("", self._numbering.generated(tag, pseudo, context.counted))
        box = Tag("span", {})
        box.styles, box.parent = {"": tag.styles[pseudo]}, tag
        display = display_of(box)
        inner = inherited(box, context, self._page.look_of(box))
        if text and is_apart(box, display, "left", context):
            self._flow.gap()
        self._write(
            text, inner._replace(preformatted=False, invisible=inner.invisible or is_hidden(box))
        )
        if text and is_apart(box, display, "right", context):
            self._flow.gap()
        self._flow.seam(Seam.CLASSED if text else Seam.NONE)
        if pseudo == "before" and tag.name == "li" and text.strip():
            self._flow.hold()

    def _call_note(self, call: Tag, context: Context) -> bool:
        """Queue the note that a link calls, unless the link is not in the text."""
        if self._flow is not self._text or context.shown_as in ("struck", "hidden"):
            return False
        note = self._notes[call]
        self._marks.update(note.marks)
        if note.body not in self._placed:
            self._placed.add(note.body)
            self._waiting.append(note.body)
        self._text.outline.count("calls to notes", text_of(call, _MARK_CHARS))
        self._read_mark(call)
        return True

    def _end_paragraph(self, context: Context) -> _Steps:
        """Close it, and write the notes that it calls."""
        if self._flow is not self._text or context.in_row or self._flow.joining:
            return
        self._flow.close(force=True)
        line, waiting, self._waiting = self._line, self._waiting, []
        inner = Context(in_content=True, in_note=True, depth=context.depth)
        for body in waiting:
            self._line = body.line
            yield self._shown(body, inner, is_note=True)
            self._flow.close(force=True)
        self._line = line
