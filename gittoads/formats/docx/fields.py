"""Fields: the result is text, and the instruction is aside."""

import re
from dataclasses import dataclass, field

from gittoads.formats.docx.characters import inserted_symbol
from gittoads.formats.docx.markup import attribute, children, find, is_on, text_of, value
from gittoads.formats.docx.writer import State, Writer
from gittoads.formats.office_math import eq_field
from gittoads.formats.safe_xml import Element, integer, name_of
from gittoads.formats.word_processing import (
    CONTENTS_PAGES,
    FIELD_ARGUMENT,
    KEEPS_FORMAT,
    PAGE_NUMBER,
    check_box,
)

_PAGE_FIELDS = ("PAGE", "PAGEREF", "NUMPAGES", "SECTIONPAGES")
_BUTTONS = ("MACROBUTTON", "GOTOBUTTON")
# The bookmarks that Word and LibreOffice make anew whenever a table of contents is updated.
_CONTENTS_BOOKMARK = re.compile(r"_Toc\d+|__RefHeading__\w*")
_FORM_PRESENTATION = {"size", "sizeAuto", "enabled", "calcOnExit", "tabIndex", "label", "checked"}
_FORM_PRESENTATION |= {"result", "name", "type", "format"}


@dataclass
class _Field:
    outer: "_Field | None"  # the one in whose instruction it stands
    in_contents: bool
    state: State
    form: Element | None
    pieces: list[str] = field(default_factory=list)
    instruction: str | None = None  # once it is complete
    keyword: str = ""
    paginates: bool = False
    has_result: bool = False


class Fields:
    """The fields that are open at a point of a story. Its text is written through them."""

    def __init__(self, writer: Writer, story: Element, on_every_page: bool) -> None:
        self._writer = writer
        self._on_every_page = on_every_page
        self._open: list[_Field] = []
        self._unended = _unended(story)

    @property
    def in_contents(self) -> bool:
        """Whether this is a table of contents that has page numbers."""
        return bool(self._open) and self._open[-1].in_contents

    def write(self, text: str, state: State) -> None:
        if self._open and state != "deleted":
            inner = self._open[-1]
            inner.has_result = inner.has_result or inner.instruction is not None
            if inner.paginates and PAGE_NUMBER.fullmatch(text):
                if not self._on_every_page:
                    self._writer.outline.count(CONTENTS_PAGES, text)
                self._writer.part(state)
                return
            if (owner := self._instructed()) and owner.state != "deleted":
                owner.pieces.append(text)
                return
            if inner.keyword == "NOTEREF" and state == "raised":
                text = f" {text} "
        self._writer.write(text, state)

    def _instructed(self) -> _Field | None:
        """The field whose instruction is being read."""
        if not self._open:
            return None
        return self._open[-1] if self._open[-1].instruction is None else self._open[-1].outer

    def instruct(self, text: str, state: State) -> None:
        owner = self._instructed()
        if owner is None or (state == "deleted" and owner.state != "deleted"):
            self._writer.aside("code", text, state)
        else:
            owner.pieces.append(text)

    def mark(self, element: Element, state: State) -> None:
        """A w:fldChar."""
        kind = attribute(element, "fldCharType")
        if kind == "begin":
            self.begin(state, find(element, "ffData"))
            if element in self._unended:  # or it would take the rest of the document for code
                self.end()
        elif kind == "separate":
            self.separate()
        elif kind == "end":
            self.end()

    def begin(self, state: State, form: Element | None = None) -> None:
        self._open.append(_Field(self._instructed(), self.in_contents, state, form))

    def separate(self) -> None:
        if not self._open or self._open[-1].instruction is not None:
            return
        inner = self._open[-1]
        instruction = " ".join(KEEPS_FORMAT.sub("", "".join(inner.pieces)).split())
        inner.instruction, inner.keyword = instruction, instruction.partition(" ")[0].upper()
        inner.paginates = inner.keyword in _PAGE_FIELDS and (
            self._on_every_page or inner.in_contents or bool(_CONTENTS_BOOKMARK.search(instruction))
        )
        if inner.keyword == "TOC" and not re.search(r"\\n(?! \"?\d)", instruction):
            inner.in_contents = True
        if inner.keyword == "HYPERLINK":
            self._hyperlink(instruction, inner.state)
        elif inner.keyword == "EQ":
            self._writer.aside("description", eq_field(instruction[2:])[1], inner.state)
        elif inner.keyword in _BUTTONS:  # the rest is its caption
            self._writer.aside("code", " ".join(instruction.split()[:2]), inner.state)
        elif not (inner.paginates or inner.form is not None or _displayed(instruction)):
            self._writer.aside("code", _CONTENTS_BOOKMARK.sub("", instruction), inner.state)

    def end(self) -> None:
        if not self._open:
            return
        self.separate()
        inner = self._open.pop()
        shown = _displayed(inner.instruction or "")
        if inner.form is not None:
            shown = _form_value(inner.form)
            self._describe(inner.form, inner.state)
        if shown and (not inner.has_result or find(inner.form, "checkBox") is not None):
            self.write(shown, inner.state)
        elif inner.form is None or find(inner.form, "ddList") is not None:
            self._writer.aside("code", shown, inner.state)

    def end_all(self) -> None:
        while self._open:
            self.end()

    def link(self, address: str, anchor: str | None, state: State) -> None:
        if anchor and (address or not _CONTENTS_BOOKMARK.fullmatch(anchor)):
            address += f"#{anchor}"
        self._writer.aside("link", address, state)

    def _hyperlink(self, instruction: str, state: State) -> None:
        addresses, switches, switch = [], {}, ""
        for quoted, bare in FIELD_ARGUMENT.findall(instruction)[1:]:
            if bare.startswith("\\") and len(bare) == 2:
                switch = bare if bare in ("\\l", "\\o", "\\t") else ""
            elif switch:
                switches[switch], switch = quoted or bare, ""
            else:
                addresses.append(quoted or bare)
        self.link(" ".join(addresses), switches.get("\\l"), state)
        self._writer.aside("description", switches.get("\\o"), state)

    def _describe(self, form: Element, state: State) -> None:
        for item in form.iter("{*}*"):
            name, given = name_of(item), attribute(item)
            is_choice = name == "default" and name_of(next(item.iterancestors())) != "textInput"
            if given and name not in _FORM_PRESENTATION and not is_choice:
                name = "option" if name == "listEntry" else name
                self._writer.aside("description", f"{name}: {given}", state)


def page_number(paragraph: Element) -> list[Element]:
    """The pieces of the number that ends a line of a table of contents, after its last tab."""
    pieces: list[Element] = []
    for item in reversed(list(paragraph.iter("{*}t", "{*}tab", "{*}ptab"))):
        if name_of(item) != "t":
            is_typed = name_of(next(item.iterancestors())) == "r"  # and not a tab stop
            number = "".join(map(text_of, reversed(pieces)))
            return pieces if is_typed and PAGE_NUMBER.fullmatch(number) else []
        pieces.append(item)
    return []


def _unended(story: Element) -> set[Element]:
    begun = []
    for mark in story.iter("{*}fldChar"):
        kind = attribute(mark, "fldCharType")
        if kind == "begin":
            begun.append(mark)
        elif kind == "end" and begun:
            begun.pop()
    return set(begun)


def _form_value(form: Element) -> str:
    if (box := find(form, "checkBox")) is not None:
        state = find(box, "checked")
        return check_box(is_on(find(box, "default") if state is None else state))
    choice = find(form, "ddList")
    entries = children(choice, "listEntry")
    index = integer(value(choice, "result") or value(choice, "default"), 0)
    if 0 <= index < len(entries):
        return attribute(entries[index]) or ""
    return value(form, "textInput/default") or ""


def _displayed(instruction: str) -> str:
    """What Word draws for a field that stores no result."""
    keyword, _, rest = instruction.partition(" ")
    keyword = keyword.upper()
    if keyword == "EQ":
        return eq_field(rest)[0]
    if keyword in _BUTTONS:
        return rest.partition(" ")[2]
    if keyword == "SYMBOL" and (code := re.match(r"0[xX]([0-9a-fA-F]{1,6})|([0-9]{1,7})", rest)):
        font = re.search(r'\\f ?(?:"([^"]*)"|(\S+))', rest)
        number = int(code[1], 16) if code[1] else int(code[2])
        return inserted_symbol(f"{number:X}", (font[1] or font[2] or "") if font else "")
    return ""
