"""The blocks of an AsciiDoc file: header, sections, paragraphs, lists, delimited blocks, tables."""

import re
from functools import partial

from gittoads.formats.allowance import Allowance
from gittoads.formats.asciidoc.attributes import ENTRY, Attributes, Properties, integer
from gittoads.formats.asciidoc.inline import Inline, Target, image_description
from gittoads.formats.asciidoc.lines import DELIMITER, Line, Lines, paragraphs, preprocessed
from gittoads.formats.asciidoc.numbering import Item, SectionNumbers, item_in, marker_of
from gittoads.formats.asciidoc.tables import SourceCell, divided
from gittoads.formats.extract import Extract
from gittoads.formats.typesetter import Cell, Typesetter

_TITLE = re.compile(r"(={1,6}|#{1,6})\s++(.+)")
_UNDERLINES = "=-~^+"
_PROPERTIES = re.compile(r"\[(|[\w.#%{,\"'].*)\]")
_ANCHOR = re.compile(r"\[\[([^\W\d][\w:.-]*+)(?:, *+(.+))?\]\]")
_TITLE_ANCHOR = re.compile(r"\[\[([^\W\d][\w:.-]*+)[^\[\]]*+\]\]")
_BLOCK_TITLE = re.compile(r"\.(\.?[^\s.].*)")
_COMMENT = re.compile(r"//(?!/)")
_MACRO = re.compile(r"(image|video|audio|toc)::([^\[]*)\[(.*)\]")
_RULE = re.compile(r"'{3,}|<{3,}| {0,3}([-*_])( *)\1\2\1")
_ADMONITIONS = ("NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION")
_CHECKBOX = {"[ ] ": "☐ ", "[x] ": "☑ ", "[*] ": "☑ "}
_REVISION = re.compile(r"(?:[^\d{,]*+([^,]*+),|v(?=\d)([^:]*+))?([^:]*+):?(.*)")
_STYLES = {
    "-": "listing",
    "`": "listing",
    ".": "literal",
    "=": "example",
    "*": "sidebar",
    "_": "quote",
    "+": "pass",
    "/": "comment",
    "~": "open",
}
_VERBATIM = ("listing", "literal", "source", "stem", "latexmath", "asciimath")
_CAPTIONS = {"example": "example", "listing": "listing", "source": "listing"}


class Blocks:
    def __init__(self, text: str, targets: dict[str, Target]) -> None:
        self.out = Typesetter(Allowance(len(text)))
        self.attributes = Attributes(self.out.allowance)
        self.inline = Inline(self.out, self.attributes, targets)
        self._text = text
        self._sections = SectionNumbers(self.attributes)
        self._ids: dict[str, int] = {}
        self._started = False

    def document(self) -> Extract:
        self._blocks(preprocessed(self._text, self.out))
        return self.out.extract("AsciiDoc")

    def _blocks(self, lines: Lines) -> None:
        while lines:
            self._block(lines, [])

    def _block(self, lines: Lines, lists: list[str]) -> None:
        """`lists` has the kinds of the items that this block is attached to."""
        properties = self._properties(lines)
        first, self._started = not self._started, True
        struck = "line-through" in properties.roles
        with self.out.allowance, self.out.looking("struck" if struck else ""):
            if lines:
                self.out.place = lines.lines[lines.at].number
                self._dispatch(lines, properties, lists, first)
            self._caption(properties)
        self.out.aside("attribute", properties.remainder())

    def _dispatch(
        self, lines: Lines, properties: Properties, lists: list[str], first: bool
    ) -> None:
        text = lines.peek()
        if title := _title_at(lines, underlined=not lists):
            self._section(*title, properties, is_header=first and not title[0])
            if first and not title[0]:
                self._header(lines)
        elif DELIMITER.fullmatch(text):
            self._delimited(text, lines.delimited(), properties)
        elif _RULE.fullmatch(text):
            lines.take()
        elif macro := _MACRO.fullmatch(text):
            lines.take()
            self.out.aside("link", self.attributes.expand(macro[2]))
            own = Properties().add(self.attributes.expand(macro[3]), shorthand=False)
            properties.title = properties.title or own.named.pop("title", "")
            self.out.aside("description", image_description(own))
            self._caption(properties, "figure" if macro[1] == "image" else "")
        elif properties.style not in _VERBATIM and (item := item_in(text)):
            self._caption(properties)
            self._list(lines, item, properties, lists)
        else:
            self._paragraph(lines, properties, lists)

    def _properties(self, lines: Lines) -> Properties:
        """Take all that stands before a block."""
        properties = Properties()
        while lines.skip_blank() or lines:
            if not lines or self._comment(lines) or self._entry(lines):
                continue
            number, text = lines.lines[lines.at]
            if anchor := _ANCHOR.fullmatch(text):
                properties.named["id"] = anchor[1]
                properties.named |= {"reftext": anchor[2]} if anchor[2] else {}
            elif listed := _PROPERTIES.fullmatch(text):
                properties.add(self.attributes.expand(listed[1]))
            elif title := _BLOCK_TITLE.fullmatch(text):
                self.out.aside("hidden", properties.title, properties.title_line)
                properties.title, properties.title_line = title[1], number
            else:
                break
            self.out.place = lines.take().number
        return properties

    def _comment(self, lines: Lines) -> bool:
        """Comment lines that follow each other are one, however they are wrapped."""
        run = []
        while _COMMENT.match(lines.peek()):
            number, text = lines.take()
            run.append(Line(number, text[2:].strip()))
        self._comments(run)
        return bool(run)

    def _comments(self, lines: list[Line]) -> None:
        for paragraph in paragraphs(lines):
            self.out.aside("comment", paragraph.text, paragraph.number)

    def _entry(self, lines: Lines) -> bool:
        start = lines.at
        if entry := lines.entry():
            self.out.aside("metadata", ": ".join(entry), lines.lines[start].number)
            self.attributes.define(*entry)
        return entry is not None

    def _header(self, lines: Lines) -> None:
        """The lines under the document's title: its author, and then its revision."""
        for name in ("author", "revision"):
            while self._comment(lines) or self._entry(lines):
                pass
            text = lines.peek()
            if not text or _starts_block(text) or _TITLE.match(text):
                return
            self._text_of([lines.take()])
            if name == "author":
                author, _, email = text.partition(";")[0].partition("<")
                self.attributes.update(author=author.strip(), email=email.strip("> "))
            elif parts := _REVISION.fullmatch(text):
                values = parts[1] or parts[2] or "", parts[3].strip(), parts[4].strip()
                self.attributes.update(
                    zip(("revnumber", "revdate", "revremark"), values, strict=True)
                )

    def _section(self, level: int, title: str, properties: Properties, is_header: bool) -> None:
        prefix = label = ""
        if not is_header and properties.style not in ("discrete", "float"):
            level = max(0, min(level + integer(self.attributes.get("leveloffset"), 0), 9))
            prefix, label = self._sections.next(level, properties)
        self._caption(properties)

        def write() -> None:
            words = " ".join(self.inline.write(title).split())
            if is_header:
                self.attributes["doctitle"] = words
            for name in (words, self._automatic_id(words), *_TITLE_ANCHOR.findall(title)):
                self.inline.targets[name] = Target(words, label)
            self._name(properties, Target(words, label))

        self.out.heading(write, prefix, level + 1)

    def _automatic_id(self, title: str) -> str:
        separator = self.attributes.get("idseparator", "")[:1]
        words = re.split(r"[ ._-]+", re.sub(r"[^\w .-]", "", title.lower()))
        name = self.attributes.get("idprefix", "")[:100] + separator.join(filter(None, words))
        count = self._ids[name] = self._ids.get(name, 0) + 1
        return name if count == 1 else f"{name}{separator}{count}"

    def _name(self, properties: Properties, target: Target | None) -> None:
        if reftext := properties.named.get("reftext"):
            target = Target(reftext)
        if target and (name := properties.named.pop("id", "")):
            self.inline.targets[name] = target

    def _caption(self, properties: Properties, kind: str = "") -> None:
        """Write a block's title, once."""
        title, properties.title = properties.title or properties.named.pop("title", ""), ""
        target = None
        if title:
            place, self.out.place = self.out.place, properties.title_line or self.out.place
            label = properties.named.pop("caption", None)
            if label is None and (word := self.attributes.get(f"{kind}-caption")):
                label = f"{word} {self.attributes.count(f'{kind}-number')}."
            self.out.write(f"{label or ''} ")
            target = Target(self.inline.write(title), (label or "").rstrip(". "))
            self.out.close()
            self.out.place = place
        self._name(properties, target)

    def _run(self, lines: Lines, in_list: bool, verbatim: bool = False) -> list[Line]:
        """The lines that carry on a paragraph."""
        run = []
        while text := lines.peek():
            if _starts_block(text) or (in_list and (text == "+" or item_in(text))):
                break
            if verbatim or not self._comment(lines):
                run.append(lines.take())
        return run

    def _text_of(self, lines: list[Line]) -> None:
        for paragraph in paragraphs(lines):
            self.out.place = paragraph.number
            self.inline.write(paragraph.text)
            self.out.close()

    def _paragraph(self, lines: Lines, properties: Properties, lists: list[str]) -> None:
        first = lines.take()
        indented = first.text[0] in " \t" and properties.style in ("", "literal")
        style = "literal" if indented else properties.style
        run = [first, *self._run(lines, bool(lists), verbatim=style in _VERBATIM)]
        label, colon, rest = first.text.partition(":")
        if label in _ADMONITIONS and colon and not style and (rest[:1].isspace() or run[1:]):
            style, run[0] = label, Line(first.number, rest.strip())
        if not style and first.text.startswith("> "):
            quoted = [Line(n, text[2:] if text[:2] in ("> ", ">") else text) for n, text in run]
            self._styled("quote", quoted, properties, compound=True)
        else:
            self._styled(style, run, properties, compound=False)

    def _delimited(self, delimiter: str, lines: list[Line], properties: Properties) -> None:
        if delimiter[1] == "=" and delimiter[0] != "=":
            self._table(delimiter, lines, properties)
            return
        style = "open" if delimiter == "--" else _STYLES[delimiter[0]]
        if delimiter[0] == "`":
            properties.positional += delimiter[3:].split()
        may_be = {"quote": ("verse",), "example": _ADMONITIONS, "pass": _VERBATIM}.get(style, ())
        if properties.style and (style == "open" or properties.style in may_be):
            style = properties.style
        self._styled(style, lines, properties, compound=style != "verse")

    def _styled(
        self, style: str, lines: list[Line], properties: Properties, compound: bool
    ) -> None:
        if style == "comment":
            self._comments(lines)
            return
        self._caption(properties, _CAPTIONS.get(style, ""))
        if style in _ADMONITIONS:
            caption = self.attributes.get(f"{style.lower()}-caption", style)
            self.out.write(properties.named.pop("caption", caption) + ":")
            self.out.outline.hold()
        quoted = style in ("quote", "verse")
        with self.out.outline.deeper(quoted):
            if style in _VERBATIM:
                expands = "attributes" in properties.named.get("subs", "")
                for number, text in paragraphs(lines):
                    self.out.place = number
                    self.out.write(self.attributes.expand(text) if expands else text)
                    self.out.close()
            elif style == "pass":
                self._html(lines)
            elif compound:
                self._blocks(Lines(lines))
            else:
                self._text_of(lines)
            if quoted:
                credits = [properties.named.pop(key, "") for key in ("attribution", "citetitle")]
                credits, properties.positional = [*properties.positional, *credits], []
                if credit := ", ".join(filter(None, credits)):
                    self._text_of([Line(self.out.place, f"— {credit}")])
        if style in _ADMONITIONS:
            self.out.close(force=True)

    def _html(self, lines: list[Line]) -> None:
        from gittoads.formats.html import read_html  # few files need its parser

        if text := "\n".join(line.text for line in lines).strip():
            self.out.outline.place = self.out.place
            self.out.outline.include(read_html(text))

    def _list(self, lines: Lines, first: Item, properties: Properties, outer: list[str]) -> None:
        lists = [*outer, first.kind]
        number = integer(properties.named.get("start"), 1 if first.typed is None else first.typed)
        step = 1
        if "reversed" in properties.options:
            step = -1
            number = number if "start" in properties.named else self._length(lines, first.kind)
        item: Item | None = first
        while item and item.kind == first.kind:
            self.out.allowance.spend()
            self.out.place = place = lines.take().number
            if item.typed not in (None, number):
                self.out.aside("attribute", f"an item typed as number {item.typed}")
            with self.out.item(marker_of(item, number, properties.style)):
                self._item(lines, item, place, lists)
            number += step
            start = lines.at
            lines.skip_blank()
            item = None if _RULE.fullmatch(lines.peek()) else item_in(lines.peek())
            if not item or item.kind != first.kind:
                lines.at = start

    def _length(self, lines: Lines, kind: str) -> int:
        """How many items there are before a paragraph that is none."""
        count, blank = 0, False
        for index in range(lines.at, len(lines.lines)):
            self.out.allowance.spend()
            text = lines.lines[index].text
            item = item_in(text)
            if blank and text and not item:
                break
            count, blank = count + bool(item and item.kind == kind), not text
        return count

    def _item(self, lines: Lines, item: Item, place: int, lists: list[str]) -> None:
        text = item.text
        if item.kind[0] in "-*" and text[:4] in _CHECKBOX:
            text = _CHECKBOX[text[:4]] + text[4:]
        if item.term:
            self._text_of([Line(place, item.term)])
            if not text:
                lines.skip_blank()
        awaits_text = bool(item.term and not text)
        if not (awaits_text and (_TITLE.match(lines.peek()) or ENTRY.match(lines.peek()))):
            with self.out.outline.deeper(bool(item.term)):
                self._text_of([Line(place, text), *self._run(lines, in_list=True)])
        while self._attached(lines, lists):
            pass

    def _attached(self, lines: Lines, lists: list[str]) -> bool:
        """Write the next block, if it belongs to the innermost item."""
        start = lines.at
        blank = lines.skip_blank()
        if lines.peek() == "+":
            if blank and len(lists) > 1:  # each blank line before it goes out by one list
                lines.at = start + 1
                return False
            lines.take()
            lines.skip_blank()
            item = item_in(lines.peek())
            if not item or item.kind not in lists:
                self._block(lines, lists)
            return True
        ahead = 0
        while not blank and (
            _is_properties(lines.peek(ahead)) or _COMMENT.match(lines.peek(ahead))
        ):
            ahead += 1
        text = lines.peek(ahead)
        item = None if _RULE.fullmatch(text) or _TITLE.match(text) else item_in(text)
        if item and item.kind in lists and ahead:  # too late to apply to its list
            self.out.aside("attribute", self._properties(lines).remainder())
            return False
        if (item and item.kind not in lists) or (not item and text[:1] in (" ", "\t")):
            self._block(lines, lists)
            return True
        lines.at = start
        return False

    def _table(self, delimiter: str, lines: list[Line], properties: Properties) -> None:
        self._caption(properties, "table")
        rest, kept = Lines(lines), []
        while rest:
            if not self._comment(rest):
                kept.append(rest.take())
        cells, columns = divided(delimiter, kept, properties, self.out.allowance)
        self.out.table(
            (Cell(partial(self._cell, c), c.lines[0].number, c.columns, c.rows) for c in cells),
            columns,
        )

    def _cell(self, cell: SourceCell) -> None:
        self.out.allowance.spend(sum(len(line.text) + 1 for line in cell.lines))
        if cell.style == "a":
            self._blocks(Lines(cell.lines))
        else:
            self._styled("literal" * (cell.style == "l"), cell.lines, Properties(), compound=False)


def _is_properties(text: str) -> bool:
    return text[:1] == "[" and bool(_PROPERTIES.fullmatch(text) or _ANCHOR.fullmatch(text))


def _starts_block(text: str) -> bool:
    return _is_properties(text) or bool(DELIMITER.fullmatch(text))


def _title_at(lines: Lines, underlined: bool) -> tuple[int, str] | None:
    """Take a section's title, and give its level and its text."""
    text, under = lines.peek(), lines.peek(1)
    if match := _TITLE.fullmatch(text):
        lines.take()
        return len(match[1]) - 1, match[2].removesuffix(f" {match[1]}")
    ruled = len(under) > 1 and under[0] in _UNDERLINES and not under.strip(under[0])
    fits = ruled and abs(len(text) - len(under)) < 2 and any(map(str.isalnum, text))
    if underlined and fits and not DELIMITER.fullmatch(text):
        lines.at += 2
        return _UNDERLINES.index(under[0]), text
    return None
