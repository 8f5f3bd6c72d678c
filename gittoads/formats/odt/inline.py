"""What stands in a line: spans, fields, notes, comments, changes and controls."""

import re

from gittoads.formats.odt import fields
from gittoads.formats.odt.names import first, tag_of, words_in
from gittoads.formats.odt.walker import Context, Items, Walker
from gittoads.formats.safe_xml import Element, attributes
from gittoads.formats.word_processing import (
    MARK,
    Anchored,
    Remark,
    Run,
    authored_comment,
    start_with,
)

# In a page's head or foot, these change with the pagination or with each save.
_RUNNING = re.compile(
    r"text:(?:page-number|page-variable-get|\w+-count|date|time|editing-\w+"
    r"|(?:print|modification)-(?:date|time))"
)


def other(walker: Walker, element: Element, context: Context, out: Items) -> None:
    found, tag = attributes(element), tag_of(element)
    if context.in_furniture and _RUNNING.fullmatch(tag) and found.get("fixed") != "true":
        out.append(MARK)
        return
    shown = element.text or ""
    if found.get("is-hidden") == "true" or found.get("display") == "none":
        context = context._replace(forced="hidden")
    if not shown and not len(element):
        if tag in ("text:user-field-get", "text:user-field-input"):
            shown = walker.generated(walker.variables.get(found.get("name", ""), ""))
        elif tag in ("text:hidden-text", "text:variable-set"):
            shown = fields.value_of(found)
        walker.write(shown, context, out)
    if tag == "text:note-ref":  # a note's number, which is no part of the word before it
        out.append(MARK)
    if tag == "text:sequence":  # its formula only counts
        found.pop("formula", None)
    remarks = list(fields.remarks(found, shown))
    walker.characters += sum(len(remark.text) for remark in remarks)
    out += remarks
    walker.walk(element, context, out)


def entity(walker: Walker, element: Element, context: Context, out: Items) -> None:
    walker.write(element.text, context, out)


def space(walker: Walker, element: Element, context: Context, out: Items) -> None:
    walker.write("\t" if tag_of(element) == "text:tab" else " ", context, out)
    walker.walk(element, context, out)


def span(walker: Walker, element: Element, context: Context, out: Items) -> None:
    found = attributes(element)
    if "href" in found:
        out += [*fields.link(found["href"]), Remark("description", found.get("title", ""))]
    walker.walk(element, context._replace(text=walker.styled("text", found, context.text)), out)


def note(walker: Walker, element: Element, context: Context, out: Items) -> None:
    content: Items = []
    walker.walk(element, walker.inside(context), content)
    citation = first(element, "text:note-citation")
    if mark := "" if citation is None else attributes(citation).get("label", ""):
        label = Run(f" {mark} ", walker.inside(context).forced)
        out.append(label)
        start_with(label, content)
    out.append(Anchored(content))


def comment(walker: Walker, element: Element, context: Context, out: Items) -> None:
    content: Items = []
    deleting, walker.deleting = walker.deleting, set()
    walker.walk(element, Context(walker.styles.default), content)
    walker.deleting = deleting
    author = first(element, "dc:creator")
    out.append(authored_comment("" if author is None else words_in(author), content))


def described(walker: Walker, element: Element, context: Context, out: Items) -> None:
    out.append(Remark("description", words_in(element)))


def script(walker: Walker, element: Element, context: Context, out: Items) -> None:
    out += [Remark("code", words_in(element)), *fields.link(attributes(element).get("href"))]
    out += event_targets(element)


def event_targets(element: Element) -> list[Remark]:
    listeners = map(attributes, element.iter("{*}event-listener"))
    return [Remark("code", found.get("href") or found.get("macro-name", "")) for found in listeners]


def change(walker: Walker, element: Element, context: Context, out: Items) -> None:
    """Deleted text is kept in the list of changes, or in place between two marks."""
    name, tag = attributes(element).get("change-id", ""), tag_of(element)
    if tag == "text:change-end":
        walker.deleting.discard(name)
    elif (deletion := walker.deletions.pop(name, None)) is not None:
        walker.deleted(deletion, out)
        if tag == "text:change-start":
            walker.deleting.add(name)


def variable(walker: Walker, element: Element, context: Context, out: Items) -> None:
    found = attributes(element)
    name = found.get("name", "")
    value = walker.variables[name] = fields.value_of(found)
    walker.unused.append(Remark("metadata", f"{name}: {value} {found.get('formula', '')}"))


def control(walker: Walker, element: Element, context: Context, out: Items) -> None:
    if tag_of(element) != "draw:control":
        shown, remarks = fields.fieldmark(element)
    elif (found := walker.controls.pop(attributes(element).get("control", ""), None)) is not None:
        shown, remarks = fields.control(found)
        shown = f" {shown} "
        walker.walk(element, context, out)
    else:
        shown, remarks = "", []
    out += [Run(shown, walker.look(context)), *remarks]
