"""Walk a document's elements. One without a rule gives its text, and its attributes aside."""

import base64
import posixpath
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from lxml import etree

from gittoads.errors import UnreadableError
from gittoads.formats import flow
from gittoads.formats.flow import (
    Anchored,
    Appearance,
    Item,
    Margin,
    Opaque,
    Paragraph,
    Remark,
    Row,
    Run,
)
from gittoads.formats.limits import MAX_NESTING
from gittoads.formats.mathml import read_mathml
from gittoads.formats.odt import fields
from gittoads.formats.odt.names import attributes, children, first, integer, tag_of, words_in
from gittoads.formats.odt.numbering import ListPlace, Numbering, start_of
from gittoads.formats.odt.parts import Parts, metadata
from gittoads.formats.odt.styles import Properties, Styles, look_of, points
from gittoads.formats.safe_xml import TOO_DEEP, Element
from gittoads.formats.symbols import in_font

# Elements that hold no wording: anchors, geometry, stamps, and what is read where it is used.
_MARKUP = re.compile(
    r"text:(?:soft-page-break|bookmark.*|reference-mark.*|sequence-decls|variable-decls|number"
    r"|tracked-changes|.*-mark-end|(?:table-of-content|bibliography|.*-index)-source)"
    r"|table:(?:table-column.*|table-header-columns|calculation-settings)|office:annotation-end"
    r"|office:forms|draw:(?:glue-point|contour-.*)|field:fieldmark-(?:end|separator)"
    r"|dc:(?:date|creator)|meta:(?:date-string|creator-initials)|loext:sender-initials"
    r"|office:(?:change-info|binary-data)|text:note-citation|draw:enhanced-geometry"
)
# In a page's head or foot, these change with the pagination or with each save.
_RUNNING = re.compile(
    r"text:(?:page-number|page-variable-get|\w+-count|date|time|editing-\w+"
    r"|(?:print|modification)-(?:date|time))"
)
_MOST_EMPTY_CELLS = 16  # kept at the end of a row, where a sheet has thousands


class _Context(NamedTuple):
    text: Properties
    forced: Appearance = ""  # by a deletion or a hidden section, whatever the styles inside say
    place: ListPlace | None = None
    in_furniture: bool = False
    in_index: bool = False


_Items: TypeAlias = list[Item]
_Rule: TypeAlias = Callable[["_Walker", Element, _Context, _Items], None]


def read_document(root: Element, parts: Parts, folder: str = "") -> tuple[_Items, _Items]:
    """The body, and what belongs to the whole document."""
    common, meta = root, root
    if tag_of(root) != "office:document":
        found = [parts.xml(posixpath.join(folder, name)) for name in ("styles.xml", "meta.xml")]
        common, meta = (root if part is None else part for part in found)
    about: _Items = list(metadata(meta))
    items: _Items = []
    styles = Styles(common, root)
    walker = _Walker(root, styles, parts, folder)
    for body in children(root, "office:body"):
        walker.walk(body, _Context(styles.default), items)
    walker.add_unused(about)
    for scripts in children(root, "office:scripts"):
        for script in scripts.iterchildren("{*}*"):
            about += [Remark("code", line) for line in words_in(script).splitlines()]
        about += _event_targets(scripts)

    for masters in children(common, "office:master-styles"):
        styles = Styles(common, common)
        walker = _Walker(masters, styles, parts, folder)
        for page in children(masters, "style:master-page"):
            for part in page.iterchildren("{*}*"):
                content: _Items = []
                hidden = attributes(part).get("display") == "false"
                context = _Context(styles.default, "hidden" if hidden else "", in_furniture=True)
                walker.walk(part, context, content)
                about.append(Margin("header or footer", content, tag_of(part)))
        walker.add_unused(about)
    return items, about


def _event_targets(element: Element) -> list[Remark]:
    listeners = map(attributes, element.iter("{*}event-listener"))
    return [Remark("code", found.get("href") or found.get("macro-name", "")) for found in listeners]


class _Walker:
    def __init__(self, root: Element, styles: Styles, parts: Parts, folder: str) -> None:
        self._styles, self._parts, self._folder = styles, parts, folder
        self._numbering = Numbering(styles)
        self._characters = self._elements = 0  # given so far, to price a repeat
        self._variables: dict[str, str] = {}
        self._deletions: dict[str, Element] = {}
        self._deleting: set[str] = set()
        self._controls: dict[str, Element] = {}
        self._unused: _Items = []
        # Changes and forms are declared at the start of the text, and placed by their ids.
        texts = [*root.iterfind("{*}body/*"), *root.iterfind("{*}master-page/*")]
        for text in texts:
            for region in text.iterfind("{*}tracked-changes/{*}changed-region"):
                self._declare_change(region)
            for forms in children(text, "office:forms"):
                self._declare_controls(forms)

    def _declare_change(self, region: Element) -> None:
        for comment in region.iterfind("*/{*}change-info/{*}p"):
            self._unused.append(Remark("comment", words_in(comment)))
        for deletion in children(region, "text:deletion"):
            name = attributes(region).get("id", "")
            self._deletions[f" {len(self._deletions)}" if name in self._deletions else name] = (
                deletion
            )

    def _declare_controls(self, form: Element) -> None:
        for child in form.iterchildren("{*}*"):
            name = attributes(child).get("id")
            if tag_of(child) == "form:form":
                self._declare_controls(child)
            elif name and name not in self._controls:
                self._controls[name] = child
            else:
                self._unused += fields.contents(child)

    def add_unused(self, out: _Items) -> None:
        out += self._unused
        while self._deletions:
            self._deleted(self._deletions.popitem()[1], out)
        for control in self._controls.values():
            out += fields.contents(control)

    def walk(self, element: Element, context: _Context, out: _Items) -> None:
        self._parts.nesting += 1
        if self._parts.nesting > MAX_NESTING:
            raise UnreadableError(TOO_DEEP)
        self._text(element.text, context, out)
        for child in element:
            self._elements += 1
            _rule_for(tag_of(child))(self, child, context, out)
            self._text(child.tail, context, out)
        self._parts.nesting -= 1

    def _look(self, context: _Context) -> Appearance:
        return "deleted" if self._deleting else context.forced or look_of(context.text)

    def _text(self, text: str | None, context: _Context, out: _Items) -> None:
        if text:
            self._characters += len(text)
            if not text.isspace():
                text = in_font(text.replace("\n", " "), context.text.get("font", ""))
            out.append(Run(text, self._look(context)))

    def _generated(self, text: str) -> str:
        self._parts.allowance.spend(characters=len(text))
        self._characters += len(text)
        return text

    def _inside(self, context: _Context, hidden: bool = False) -> _Context:
        """For a note, a box or a cell, which starts afresh but vanishes with what holds it."""
        look = "hidden" if hidden else self._look(context)
        forced = look if look in flow.UNSEEN else ""
        return _Context(self._styles.default, forced, None, context.in_furniture, context.in_index)

    def skip(self, element: Element, context: _Context, out: _Items) -> None:
        pass

    def other(self, element: Element, context: _Context, out: _Items) -> None:
        found, tag = attributes(element), tag_of(element)
        if context.in_furniture and _RUNNING.fullmatch(tag) and found.get("fixed") != "true":
            out.append(flow.MARK)
            return
        shown = element.text or ""
        if found.get("is-hidden") == "true" or found.get("display") == "none":
            context = context._replace(forced="hidden")
        if not shown and not len(element):
            if tag in ("text:user-field-get", "text:user-field-input"):
                shown = self._generated(self._variables.get(found.get("name", ""), ""))
            elif tag in ("text:hidden-text", "text:variable-set"):
                shown = fields.value_of(found)
            self._text(shown, context, out)
        if tag == "text:sequence":  # its formula only counts
            found.pop("formula", None)
        remarks = list(fields.remarks(found, shown))
        self._characters += sum(len(remark.text) for remark in remarks)
        out += remarks
        self.walk(element, context, out)

    def entity(self, element: Element, context: _Context, out: _Items) -> None:
        self._text(element.text, context, out)

    def space(self, element: Element, context: _Context, out: _Items) -> None:
        self._text("\t" if tag_of(element) == "text:tab" else " ", context, out)
        self.walk(element, context, out)

    def span(self, element: Element, context: _Context, out: _Items) -> None:
        found = attributes(element)
        if "href" in found:
            out += [*fields.link(found["href"]), Remark("description", found.get("title", ""))]
        self.walk(element, context._replace(text=self._styled("text", found, context.text)), out)

    def _styled(self, family: str, found: dict[str, str], properties: Properties) -> Properties:
        for name in (*found.get("class-names", "").split(), found.get("style-name")):
            if name and (own := self._styles.get(family, name)):
                properties = properties | own
        return properties

    def paragraph(self, element: Element, context: _Context, out: _Items) -> None:
        found, is_heading = attributes(element), tag_of(element) == "text:h"
        properties = self._styled("paragraph", found, context.text)
        marks = map(attributes, element.iterfind("{*}hidden-paragraph"))
        marks_in_spans = map(attributes, element.iterfind("{*}span/{*}hidden-paragraph"))
        if any(mark.get("is-hidden") == "true" for mark in (*marks, *marks_in_spans)):
            context = context._replace(forced="hidden")
        place, number, indent, of_number = context.place, "", 0.0, properties
        if is_heading and not place:
            place = self._numbering.of_heading(found, properties.get("list-style-name"))
        if place:
            style = place.style or properties.get("list-style-name", "")
            indent = self._numbering.indent(place, style)
            for name in (_marker_style(element), self._numbering.text_style(place, style)):
                of_number = of_number | self._styles.get("text", name)
            counts = context.forced != "hidden" and found.get("is-list-header") != "true"
            if place.numbered and counts:
                number = self._generated(self._numbering.next(place, style))
            place.numbered = False
        if (saved := first(element, "text:number")) is not None:
            number = number or words_in(saved)
        if "margin-left" in properties:
            indent = points(properties["margin-left"])
        content: _Items = []
        self.walk(element, context._replace(text=properties, place=None), content)
        is_heading = is_heading or integer(properties.get("default-outline-level"), 0) > 0
        if context.in_index:
            flow.drop_page_number(content)
        label = Run(number, self._look(context._replace(text=of_number)))
        out.append(Paragraph(content, label, indent, is_heading, bool(self._deleting)))

    def whole_list(self, element: Element, context: _Context, out: _Items) -> None:
        found, outer = attributes(element), context.place
        if outer:
            place = ListPlace(outer.counters, found.get("style-name", outer.style), outer.level + 1)
            if found.get("continue-numbering") != "true" and outer.has_list:
                place.counters.pop(place.level, None)
            outer.numbered, outer.has_list = False, True
        else:
            place = self._numbering.of_list(found)
        self.walk(element, context._replace(place=place), out)

    def list_item(self, element: Element, context: _Context, out: _Items) -> None:
        found, tag = attributes(element), tag_of(element)
        if tag == "text:numbered-paragraph":
            place = self._numbering.of_numbered_paragraph(found)
        else:
            whole = context.place or ListPlace()
            style = found.get("style-override", whole.style)
            numbered = tag == "text:list-item"
            place = ListPlace(whole.counters, style, whole.level, start_of(found), numbered)
        if (saved := first(element, "text:number")) is not None:
            place.saved_number = words_in(saved)
        self.walk(element, context._replace(place=place), out)

    def section(self, element: Element, context: _Context, out: _Items) -> None:
        found = attributes(element)
        hidden = found.get("display") == "none" or found.get("is-hidden") == "true"
        if found.get("display") == "condition":
            out.append(Remark("code", found.get("condition", "")))
        if tag_of(element) == "table:table":
            hidden = self._styled("table", found, {}).get("display") == "none"
        self.walk(element, self._inside(context, hidden), out)

    def index(self, element: Element, context: _Context, out: _Items) -> None:
        self.walk(element, context._replace(in_index=True), out)

    def row(self, element: Element, context: _Context, out: _Items) -> None:
        found = attributes(element)
        context = self._inside(context, found.get("visibility") in ("collapse", "filter"))
        start = self._elements, self._characters
        cells: list[_Items] = []
        loose: _Items = []
        spanned = 0
        self._text(element.text, context, loose)
        for child in element:
            tag = tag_of(child)
            if tag.endswith((":table-cell", ":covered-table-cell")):
                own, before = attributes(child), (self._elements, self._characters)
                covered = tag.endswith(":covered-table-cell")
                cell = self._cell(child, self._inside(context, covered))
                times = max(1, integer(own.get("number-columns-repeated"), 1))
                if covered:  # from above it keeps its column; from the left it is part of a cell
                    times, spanned = max(0, times - spanned), max(0, spanned - times)
                    loose += [] if times else cell
                else:
                    spanned = max(0, integer(own.get("number-columns-spanned"), 1) - 1)
                if child.getnext() is None and _is_empty(cell):  # a sheet's unused columns
                    times = min(times, _MOST_EMPTY_CELLS)
                self._repeat(before, times)
                cells += [cell] * times
            else:
                _rule_for(tag)(self, child, context, loose)
            self._text(child.tail, context, loose)
        times = max(1, integer(found.get("number-rows-repeated"), 1))
        times = 1 if all(map(_is_empty, cells)) else times
        self._repeat(start, times)
        out += [Row(cells)] * times + loose

    def _repeat(self, start: tuple[int, int], times: int) -> None:
        more = max(0, times - 1)
        elements = (self._elements - start[0] + 1) * more
        characters = (self._characters - start[1]) * more
        self._parts.allowance.spend(elements, characters)
        self._elements += elements
        self._characters += characters

    def _cell(self, element: Element, context: _Context) -> _Items:
        found = attributes(element)
        cell: _Items = []
        self._parts.nesting += 1
        self.walk(element, context, cell)
        self._parts.nesting -= 1
        if "formula" in found:
            cell.append(Remark("code", self._generated(found["formula"])))
        if value := fields.value_of(found):
            shown = flow.plain_text(cell).strip()
            if not shown:
                self._text(value, context, cell)
            elif shown != value:
                cell.append(Remark("attribute", self._generated(f"value={value}")))
        return cell

    def note(self, element: Element, context: _Context, out: _Items) -> None:
        content: _Items = []
        self.walk(element, self._inside(context), content)
        citation = first(element, "text:note-citation")
        if mark := "" if citation is None else attributes(citation).get("label", ""):
            label = Run(f" {mark} ", self._inside(context).forced)
            out.append(label)
            flow.start_with(label, content)
        out.append(Anchored(content))

    def comment(self, element: Element, context: _Context, out: _Items) -> None:
        content: _Items = []
        deleting, self._deleting = self._deleting, set()
        self.walk(element, _Context(self._styles.default), content)
        self._deleting = deleting
        author = first(element, "dc:creator")
        out.append(flow.comment("" if author is None else words_in(author), content))

    def described(self, element: Element, context: _Context, out: _Items) -> None:
        out.append(Remark("description", words_in(element)))

    def script(self, element: Element, context: _Context, out: _Items) -> None:
        out += [Remark("code", words_in(element)), *fields.link(attributes(element).get("href"))]
        out += _event_targets(element)

    def change(self, element: Element, context: _Context, out: _Items) -> None:
        """Deleted text is kept in the list of changes, or in place between two marks."""
        name, tag = attributes(element).get("change-id", ""), tag_of(element)
        if tag == "text:change-end":
            self._deleting.discard(name)
        elif (deletion := self._deletions.pop(name, None)) is not None:
            self._deleted(deletion, out)
            if tag == "text:change-start":
                self._deleting.add(name)

    def _deleted(self, deletion: Element, out: _Items) -> None:
        content: _Items = []
        self.walk(deletion, _Context({}, "struck"), content)
        out.append(Margin("struck", content))

    def variable(self, element: Element, context: _Context, out: _Items) -> None:
        found = attributes(element)
        name = found.get("name", "")
        value = self._variables[name] = fields.value_of(found)
        self._unused.append(Remark("metadata", f"{name}: {value} {found.get('formula', '')}"))

    def control(self, element: Element, context: _Context, out: _Items) -> None:
        if tag_of(element) != "draw:control":
            shown, remarks = fields.fieldmark(element)
        elif (
            found := self._controls.pop(attributes(element).get("control", ""), None)
        ) is not None:
            shown, remarks = fields.control(found)
            shown = f" {shown} "
            self.walk(element, context, out)
        else:
            shown, remarks = "", []
        out += [Run(shown, self._look(context)), *remarks]

    def shape(self, element: Element, context: _Context, out: _Items) -> None:
        """Its paragraphs follow the one that it is anchored in. A formula stays in the line."""
        content: _Items = []
        self.walk(element, self._inside(context), content)
        out += fields.link(attributes(element).get("href"))
        if any(isinstance(item, Paragraph | Row) for item in content):
            out.append(Anchored(content))
        else:
            content = [item for item in content if not isinstance(item, Run) or item.text.strip()]
            out += (
                [*content, flow.MARK]
                if attributes(element).get("anchor-type") == "as-char"
                else content
            )

    def picture(self, element: Element, context: _Context, out: _Items) -> None:
        what = "an image" if tag_of(element) == "draw:image" else "an embedded object"
        previous = element.getprevious()
        target = attributes(element).get("href", "")
        if what == "an image" and previous is not None and tag_of(previous) == "draw:object":
            return  # a picture of the object, made anew at each save
        if name := self._parts.find(self._folder, target):
            out.append(Opaque(what, self._parts.data(name)))
        elif "ObjectReplacements/" not in target:
            out += fields.link(target)
        for binary in children(element, "office:binary-data"):
            out.append(Opaque(what, _unpacked(binary.text or "")))
        content: _Items = []
        self.walk(element, context, content)
        out += [] if _is_empty(content) else [Anchored(content)]

    def formula(self, element: Element, context: _Context, out: _Items) -> None:
        out.append(Run(self._generated(f" {read_mathml(element)} "), self._inside(context).forced))

    def embedded(self, element: Element, context: _Context, out: _Items) -> None:
        target = attributes(element).get("href", "")
        name = self._parts.find(self._folder, f"{target}/content.xml") if target else None
        root = self._parts.xml(name) if name else first(element, "office:document", "math:math")
        if root is None:
            self.picture(element, context, out)
        elif tag_of(root) == "math:math":
            self.formula(root, context, out)
        else:
            self._parts.nesting += 1
            items, about = read_document(root, self._parts, posixpath.dirname(name or ""))
            self._parts.nesting -= 1
            body = first(root, "office:body")
            self._elements += sum(1 for _ in root.iter())
            self._characters += len(flow.plain_text(items))
            if first(body, "office:text", "office:spreadsheet") is None:
                drawn = etree.tostring(root if body is None else body)
                out += [Opaque("an embedded object", drawn), Margin("description", items)]
            elif look := self._inside(context).forced:
                out.append(Margin("hidden" if look == "hidden" else "struck", items))
            else:
                out.append(Anchored(items))
            out += about


_RULES: dict[str, _Rule] = {
    "": _Walker.entity,
    "text:(?:p|h)": _Walker.paragraph,
    "text:(?:span|a|ruby|ruby-base)": _Walker.span,
    "office:(?:text|spreadsheet)": _Walker.walk,
    "text:(?:s|tab|line-break)": _Walker.space,
    "text:list": _Walker.whole_list,
    "text:(?:list-item|list-header|numbered-paragraph)": _Walker.list_item,
    "text:section|(?:table|loext):table": _Walker.section,
    "(?:table|loext):table-row": _Walker.row,
    "text:note": _Walker.note,
    "text:index-body": _Walker.index,
    "office:annotation": _Walker.comment,
    "text:change(?:-start|-end)?": _Walker.change,
    "text:user-field-decl": _Walker.variable,
    "(?:svg|table):(?:title|desc)|text:ruby-text": _Walker.described,
    "text:script|office:event-listeners": _Walker.script,
    "draw:control|field:fieldmark(?:-start)?": _Walker.control,
    "draw:(?:image|object-ole|plugin|applet|floating-frame)": _Walker.picture,
    "draw:object": _Walker.embedded,
    "math:math": _Walker.formula,
    "draw:param": _Walker.other,
    "(?:draw|dr3d|chart):.*": _Walker.shape,
}


@lru_cache(1024)
def _rule_for(tag: str) -> _Rule:
    if _MARKUP.fullmatch(tag):
        return _Walker.skip
    return next((rule for tags, rule in _RULES.items() if re.fullmatch(tags, tag)), _Walker.other)


def _marker_style(paragraph: Element) -> str:
    """LibreOffice keeps the look of a Word paragraph's number in an attribute or an empty span."""
    last = next(paragraph.iterchildren(reversed=True), None)
    if (
        last is not None
        and tag_of(last) == "text:span"
        and not (last.text or last.tail or len(last))
    ):
        return attributes(last).get("style-name", "")
    return attributes(paragraph).get("marker-style-name", "")


def _is_empty(items: _Items) -> bool:
    return all(
        isinstance(item, Paragraph) or (isinstance(item, Run) and item.text.isspace())
        for item in flow.flattened(items)
    )


def _unpacked(text: str) -> bytes:
    try:
        return base64.b64decode(text)
    except ValueError:
        return text.encode()
