"""Walk every element, and send what it holds to the text, the aside or the unread."""

import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from lxml import etree

from gittoads.formats.extract import AsideKind
from gittoads.formats.mathml import annotations, read_mathml
from gittoads.formats.outline import Look
from gittoads.formats.safe_xml import Element, name_of
from gittoads.formats.xml import names, printed, units
from gittoads.formats.xml.attributes import AttributeReader, encoded_data
from gittoads.formats.xml.flow import Flow
from gittoads.formats.xml.formulas import read_formula
from gittoads.formats.xml.names import Role
from gittoads.formats.xml.source import DELETION_END, DELETION_START
from gittoads.formats.xml.units import INLINE, NO_HEAD
from gittoads.formats.xml.vocabulary import (
    Attributes,
    Vocabulary,
    attributes_of,
    first_of,
    has_text,
    name,
)

MAX_CELL_BLOCKS = 4  # a cell with more lays out a page, and its row would be one huge paragraph
MAX_NOTE_NESTING = 4  # each level copies what is in it, so deeper ones are read where they stand
MAX_SKIPPED_COLUMNS = 24  # bounds the empty cells that one cell can stand for

# A step yields the steps for its children instead of calling them, so nesting takes no stack.
Step: TypeAlias = Iterator["Step"]

_ASIDES: dict[Role, AsideKind] = {
    "commentary": "note",
    "comment": "comment",
    "description": "description",
    "furniture": "header or footer",
}
_APART = {*_ASIDES, "footnote", "metadata"}
_WHOLE = ("mathml", "formula", "fraction", "drawing")
_IN_LINE = INLINE | {"spaced", "break", "anchor", "fraction", "image", "call"}
_HOLDS_WORDS = INLINE | {"paragraph", "cell", "number", "title", "spaced"}
# Within a sentence, these are a mention of a number or a provision, and start no paragraph.
_MENTIONS = ("number", "title", "unit", "provision", "division")
_GONE = ("struck", "hidden")
_NOTE_MARK = re.compile(r"\W{0,3}(?:\d{0,4}|[a-z]{1,2}|[A-Z]\d{0,3})\W{0,3}")


class Context(NamedTuple):
    flow: Flow
    look: Look = ""
    in_provision: bool = False
    notes: int = 0  # around it, with whatever else is read apart from the text
    number: Element | None = None  # of the unit around, which a wrapper within must not count again
    level: int = 0  # of the section around


class Walker:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.provisions_end = 0  # the number of paragraphs up to the end of the last provision
        self.note_marks: list[str] = []
        self.call_marks: list[str] = []
        self._vocabulary = vocabulary
        self._attributes = AttributeReader(vocabulary)
        self._notes_read: set[Element] = set()
        self._deletions = 0
        self._last_provision = units.Provision("", "")

    def walk(self, flow: Flow) -> None:
        steps = [self._element(self._vocabulary.root, Context(flow))]
        while steps:
            if (step := next(steps[-1], None)) is None:
                steps.pop()
            else:
                steps.append(step)

    def _look(self, at: Context) -> Look:
        return "struck" if self._deletions else at.look

    def _element(
        self, element: Element, at: Context, in_sentence: bool = False, mark: str = ""
    ) -> Step:
        """`mark` is the number or bullet that its list gives it."""
        vocabulary, attributes = self._vocabulary, attributes_of(element)
        role = vocabulary.role_with(element, attributes)
        if at.look not in _GONE and (look := vocabulary.look(element, role, attributes)):
            at = at._replace(look=look)
        if element is vocabulary.root:
            role = role if role == "mathml" or name(element) in names.PARTS else "block"
        elif in_sentence:
            if role in _MENTIONS and (role in ("number", "title") or _is_leaf(element)):
                role = "spaced"
        elif name(element) in names.HEADERS and self._is_header(element):
            role = "metadata"
        if at.notes >= MAX_NOTE_NESTING and role in _APART:
            role = "block"
        if role in ("metadata", "identifiers"):
            return self._metadata(element, at)
        if role == "footnote":
            return self._footnote(element, at)
        if role in _ASIDES:
            return self._aside(element, _ASIDES[role], at)
        if role == "call":
            return self._call(element, attributes, at)
        whole = role in _WHOLE or not len(element)
        if whole and self._read_whole(element, role, attributes, at, in_sentence):
            return iter(())
        if role in _IN_LINE or (in_sentence and not role):
            return self._inline(element, role, attributes, at)
        return self._block(element, role, attributes, at, mark)

    def _read_whole(
        self, element: Element, role: Role, attributes: Attributes, at: Context, in_sentence: bool
    ) -> bool:
        """Read an element that is not walked into, and say whether it is one."""
        flow, place, look = at.flow, element.sourceline, self._look(at)
        text, childless = element.text, not len(element)
        if role in ("mathml", "formula") or (role == "fraction" and not childless):
            flow.write((read_mathml if role == "mathml" else read_formula)(element), place, look)
            for annotation in annotations(element) if role == "mathml" else ():
                flow.outline.aside("code", annotation, place)
            for part in element.iter("*"):
                self._attributes.set_aside(part, role, flow.outline, names.EQUATION_ATTRIBUTES)
        elif role == "drawing":
            source = etree.tostring(element, with_tail=False)
            flow.outline.unread("an image", b"".join(source.split()), place)
            flow.outline.aside("description", " ".join(element.itertext()), place)
            flow.write(" ", None, look)
        elif childless and (data := encoded_data(text)):
            flow.outline.unread("an image" if role == "image" else "embedded data", data, place)
            self._attributes.set_aside(element, role, flow.outline)
        elif childless and role in ("", "character", "provision") and not (text and text.strip()):
            return self._empty(element, role, attributes, at, in_sentence)
        elif not name(element):  # an entity that the parser left
            flow.write(text, place, look)
        else:
            return False
        return True

    def _empty(
        self, element: Element, role: Role, attributes: Attributes, at: Context, in_sentence: bool
    ) -> bool:
        flow, place, look = at.flow, element.sourceline, self._look(at)
        if element.tag in (DELETION_START, DELETION_END):
            self._deletions += 1 if element.tag == DELETION_START else -1
            return True
        parent = element.getparent()
        in_sentence |= parent is not None and self._vocabulary.role(parent) in _HOLDS_WORDS
        if role == "provision" and (attributes or not in_sentence):
            return False  # otherwise it is <sect/>, for §
        used: frozenset[str] = frozenset()
        has_content = any(self._attributes.content(element))
        if element.text:
            flow.write(" ", None, look)
        elif role == "character" or (in_sentence and not attributes):
            flow.write(printed.character(element, attributes), place, look)
            used = names.CHARACTER_CODES | {"name", "value"}
        elif in_sentence and has_content:
            used = names.VALUE_ATTRIBUTES & attributes.keys()
            values = " ".join(attributes[key] for key in sorted(used))
            flow.write(f" {values or printed.placeholder(name_of(element))} ", place, look)
        elif not has_content:
            flow.outline.aside("attribute", f"empty element {name_of(element)}", place)
        self._attributes.set_aside(element, role, flow.outline, used)
        return True

    def _inline(self, element: Element, role: Role, attributes: Attributes, at: Context) -> Step:
        flow, place = at.flow, element.sourceline
        used: frozenset[str] = frozenset()
        if role == "image":  # it is in another file, so only its address can be compared
            address = first_of(attributes, names.IMAGE_ADDRESSES)
            if not address.startswith("data:"):
                flow.outline.unread("an image", address.encode(), place)
        elif role == "anchor":
            used = names.ANCHOR_ATTRIBUTES
        elif role == "break" and name(element) == "br" and not (element.tail or "").strip():
            following = element.getnext()
            if following is not None and name(following) == "br":
                flow.end()
        if attributes:
            self._attributes.set_aside(element, role, flow.outline, used)
        apart = role in ("spaced", "break", "fraction", "image") and "break" not in attributes
        if name(element) == "after-quoted-block":
            flow.close_with("”", self._look(at))
            flow.resume()
        elif apart:
            flow.write(" ", None, self._look(at))
        before, after = printed.around(self._vocabulary, element, role, attributes)
        flow.open_with(before)
        yield from self._content(element, role, at, in_line=True)
        if before or after:
            flow.close_with(after, self._look(at))
        if apart and role != "fraction":
            flow.write(" ", None, self._look(at))

    def _block(
        self, element: Element, role: Role, attributes: Attributes, at: Context, mark: str
    ) -> Step:
        vocabulary, flow, place = self._vocabulary, at.flow, element.sourceline
        head = units.head_of(vocabulary, element, role) if role in units.NUMBERED else NO_HEAD
        if head.number is not None and head.number is at.number:
            head = NO_HEAD
        used: frozenset[str] = frozenset()
        is_list = name(element) in names.LISTS
        if mark:
            stated = names.RESTATING.intersection(attributes)
            used = frozenset(key for key in stated if units.restates(attributes[key], mark))
        elif is_list and attributes.get("type", "").lower() in names.LIST_KINDS:
            used = names.LIST_ATTRIBUTES
        elif attributes and element is not vocabulary.root:
            mark, used = units.stated_number(vocabulary, element, role, attributes, head)
        numbered = bool(mark) or head.number is not None
        flow.end()
        indents = role in ("item", "quoting") or (numbered and role != "number")
        is_provision = False
        if role in units.OPEN_SECTIONS and not at.in_provision and self._look(at) not in _GONE:
            at = self._open_section(element, role, head, mark, at)
            is_provision = at.in_provision or role == "appended"
            indents = indents and not at.in_provision and role != "division"
        if attributes:
            self._attributes.set_aside(element, role, flow.outline, used)
        if head.number is not None or role == "quoting":
            at = at._replace(number=head.number, in_provision=at.in_provision or role == "quoting")
        levels = indents + (printed.indent(vocabulary, attributes) if attributes else 0)
        flow.outline.depth += levels
        before, after = printed.around(vocabulary, element, role, attributes)
        flow.open_with(before)
        if role == "number":
            flow.begin_number()
        if mark:
            flow.begin_number()
            flow.write(mark, place, self._look(at))
            flow.end_number()
        if self._look(at) not in _GONE and self._is_row(element):
            yield from self._row(element, at)
        else:
            marks = printed.ListMarks(element, attributes) if is_list else None
            yield from self._content(element, role, at, marks=marks)
        if before or after:
            flow.close_with(after, self._look(at))
        if role == "number":
            flow.end_number()
        else:
            flow.end(force=numbered and role != "head")
        flow.outline.depth -= levels
        if is_provision:
            self.provisions_end = len(flow.outline.paragraphs) + 1  # its last is still open

    def _open_section(
        self, element: Element, role: Role, head: units.Head, mark: str, at: Context
    ) -> Context:
        label = mark or units.label_of(self._vocabulary, head.number)
        if role == "provision" and units.goes_on_within(
            self._vocabulary, element, self._last_provision
        ):
            role = "division"
        heading = units.section_of(self._vocabulary, element, role, label, head.title)
        if heading:
            at = at._replace(level=at.level + 1 + names.RANKS.get(name(element), 0))
            at.flow.heading(heading._replace(level=at.level))
        if heading and heading.role == "provision":
            self._last_provision = units.Provision(name(element), label)
            return at._replace(in_provision=True)
        return at

    def _content(
        self,
        element: Element,
        role: Role,
        at: Context,
        in_line: bool = False,
        marks: printed.ListMarks | None = None,
    ) -> Step:
        flow, role_of = at.flow, self._vocabulary.role
        is_typed = name(element) in self._vocabulary.typed
        write = flow.write_typed if is_typed else flow.write
        write(element.text, element.sourceline, self._look(at))
        children = list(element)
        if not children:
            return
        if not self._vocabulary.schema.name:
            self._attributes.unknown_names(children, flow.outline)
        mixed = has_text(element)
        if not mixed and len(children) > 1:
            # A marginal title may stand before the number; a heading is read as label, then title.
            if role_of(children[0]) == "title" and role_of(children[1]) == "number":
                children[:2] = children[1::-1]
            in_line = in_line or (
                role == "paragraph" and any(role_of(c) in INLINE for c in children)
            )
        # Inside a sentence, an element that holds only other elements is a list or the like.
        listing = in_line and not mixed and len(children) > 1
        fields = not mixed and not in_line and role not in _HOLDS_WORDS
        for child in children:
            kind, text, gap, mark = role_of(child), child.text, "", ""
            if (listing and not kind and (text or len(child))) or (
                fields and kind == "inline" and name(child) not in names.FORMATTING
            ):
                gap = " "
                flow.write(gap, None, self._look(at))
            if marks and kind == "item":
                mark = marks.mark(child)
                if units.head_of(self._vocabulary, child, kind).number is not None:
                    mark = ""
            is_plain = kind == "paragraph" and not self._vocabulary.typed and _is_leaf(child)
            if is_plain and text and " " in text[:60].strip():
                flow.end()  # most of a law is such paragraphs, and they need none of the rules
                flow.write(text, child.sourceline, self._look(at))
                flow.end()
            elif kind == "inline" and _is_leaf(child) and name(child) in names.FORMATTING:
                flow.write(text, child.sourceline, self._look(at))
            else:
                yield self._element(child, at, mixed or in_line, mark)
            if tail := gap + (child.tail or ""):
                write(tail, child.sourceline, self._look(at))

    def _is_row(self, element: Element) -> bool:
        role_of = self._vocabulary.role
        if len(element) < 2 or (role_of(element[0]) != "cell" and role_of(element[-1]) != "cell"):
            return False
        for cell in element:
            blocks = [role for role in map(role_of, cell) if role not in _IN_LINE]
            if len(blocks) > MAX_CELL_BLOCKS or "provision" in blocks or "division" in blocks:
                return False
        return True

    def _row(self, row: Element, at: Context) -> Step:
        at = at._replace(in_provision=True)
        at.flow.write(row.text, row.sourceline, self._look(at))
        cells: list[Element | None] = []
        for child in row:
            cells += [None] * min(printed.column(child) - 1 - len(cells), MAX_SKIPPED_COLUMNS)
            cells.append(child)
        for cell in at.flow.row(cells, row.sourceline):
            if cell is not None:
                yield self._element(cell, at)
                at.flow.write(cell.tail, cell.sourceline, self._look(at))

    def _footnote(self, note: Element, at: Context) -> Step:
        if note in self._notes_read:
            return
        self._notes_read.add(note)
        inner = Context(Flow(), at.look if at.look in _GONE else "", True, at.notes + 1)
        self._attributes.set_aside(note, "footnote", inner.flow.outline, _marks(note) | {"type"})
        first = next(iter(note), None)
        numbered = first is not None and self._vocabulary.role(first) in ("number", "raised")
        if first is not None and numbered and not (note.text or "").strip() and _is_mark(first):
            self.note_marks += (first.text or "").split()
            first.text = None
        yield from self._content(note, "paragraph", inner)
        at.flow.note(inner.flow)
        _keep_apart(note, at.flow, self._look(at))

    def _call(self, call: Element, attributes: Attributes, at: Context) -> Step:
        vocabulary = self._vocabulary
        ids = (value.lstrip("#") for key, value in attributes.items() if key in names.NOTE_TARGETS)
        note = next((vocabulary.by_id[key] for key in ids if key in vocabulary.by_id), None)
        if note is None or not _is_mark(call):
            yield self._aside(call, "note", at)
        else:
            self.call_marks += (call.text or "").split()
            used = _marks(call) | names.NOTE_TARGETS
            self._attributes.set_aside(call, "call", at.flow.outline, used)
        if note is not None:
            role = vocabulary.role_with(note, attributes_of(note))
            plain = role == "footnote" and not at.notes and self._look(at) not in _GONE
            if plain and note not in self._notes_read:
                yield self._element(note, at)
            else:
                words = units.opening_words(vocabulary, note)
                at.flow.outline.aside("link", f"to “{words}”", call.sourceline)
        _keep_apart(call, at.flow, self._look(at))

    def _aside(self, element: Element, kind: AsideKind, at: Context) -> Step:
        inner = Context(Flow(), "", True, at.notes + 1)
        self._attributes.set_aside(element, "", inner.flow.outline)
        yield from self._content(element, "", inner)
        at.flow.outline.set_aside(kind, inner.flow.finished(), element.sourceline)
        if kind != "description":  # a reading stands within its word
            _keep_apart(element, at.flow, self._look(at))

    def _is_header(self, element: Element) -> bool:
        if element.getparent() is not self._vocabulary.root:
            return False
        roles = set(map(self._vocabulary.role, element.iterdescendants()))
        return "" in roles and not roles & {"paragraph", "provision"} and not has_text(element)

    def _metadata(self, element: Element, at: Context) -> Step:
        outline, text = at.flow.outline, ""
        if self._vocabulary.role(element) == "identifiers":
            return
        if not len(element):
            text = element.text or ""
            if data := encoded_data(text):
                outline.unread("embedded data", data, element.sourceline)
                return
        elif has_text(element):
            inner = Context(Flow(), "", True, at.notes + 1)
            yield from self._content(element, "", inner)
            read = inner.flow.finished()
            text, read.paragraphs = " ".join(read.paragraphs), []
            outline.set_aside("metadata", read, element.sourceline)
        self._attributes.field(element, text.strip(), outline)
        if not has_text(element):
            for child in element:
                yield self._metadata(child, at)
        _keep_apart(element, at.flow, self._look(at))


def _is_leaf(element: Element) -> bool:
    return bool(element.text) and not len(element) and not element.keys()


def _is_mark(element: Element) -> bool:
    """Whether it holds only a note's number, which changes whenever another note is added."""
    return not len(element) and bool(_NOTE_MARK.fullmatch((element.text or "").strip()))


def _marks(element: Element) -> set[str]:
    """The attributes that hold a note's number."""
    stated = attributes_of(element).items()
    return {key for key, value in stated if key in names.RESTATING and _NOTE_MARK.fullmatch(value)}


def _keep_apart(element: Element, flow: Flow, look: Look) -> None:
    """Words on both sides of something taken out of the line are still two words."""
    if (element.tail or "")[:1].isalnum():
        flow.write(" ", None, look)
