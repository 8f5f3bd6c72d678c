"""Paragraphs and headings, and the lists, sections and indexes that hold them."""

from gittoads.formats.odt.names import first, integer, tag_of, words_in
from gittoads.formats.odt.numbering import ListPlace, start_of
from gittoads.formats.odt.styles import points
from gittoads.formats.odt.walker import Context, Items, Walker
from gittoads.formats.safe_xml import Element, attributes
from gittoads.formats.word_processing import Paragraph, Remark, Run, take_page_number


def paragraph(walker: Walker, element: Element, context: Context, out: Items) -> None:
    found, is_heading = attributes(element), tag_of(element) == "text:h"
    properties = walker.styled("paragraph", found, context.text)
    marks = map(attributes, element.iterfind("{*}hidden-paragraph"))
    marks_in_spans = map(attributes, element.iterfind("{*}span/{*}hidden-paragraph"))
    if any(mark.get("is-hidden") == "true" for mark in (*marks, *marks_in_spans)):
        context = context._replace(forced="hidden")
    place, number, indent, of_number = context.place, "", 0.0, properties
    if is_heading and not place:
        place = walker.numbering.of_heading(found, properties.get("list-style-name"))
    if place:
        style = place.style or properties.get("list-style-name", "")
        indent = walker.numbering.indent(place, style)
        for name in (_marker_style(element), walker.numbering.text_style(place, style)):
            of_number = of_number | walker.styles.get("text", name)
        counts = context.forced != "hidden" and found.get("is-list-header") != "true"
        if place.numbered and counts:
            number = walker.generated(walker.numbering.next(place, style))
        place.numbered = False
    if (saved := first(element, "text:number")) is not None:
        number = number or words_in(saved)
    if "margin-left" in properties:
        indent = points(properties["margin-left"])
    content: Items = []
    walker.walk(element, context._replace(text=properties, place=None), content)
    level = max(integer(properties.get("default-outline-level"), 0), is_heading)
    level = max(integer(found.get("outline-level"), level), 1) if is_heading else level
    if context.in_index:
        take_page_number(content)
    label = Run(number, walker.look(context._replace(text=of_number)))
    out.append(Paragraph(content, label, indent, level, bool(walker.deleting)))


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


def whole_list(walker: Walker, element: Element, context: Context, out: Items) -> None:
    found, outer = attributes(element), context.place
    if outer:
        place = ListPlace(outer.counters, found.get("style-name", outer.style), outer.level + 1)
        if found.get("continue-numbering") != "true" and outer.has_list:
            place.counters.pop(place.level, None)
        outer.numbered, outer.has_list = False, True
    else:
        place = walker.numbering.of_list(found)
    walker.walk(element, context._replace(place=place), out)


def list_item(walker: Walker, element: Element, context: Context, out: Items) -> None:
    found, tag = attributes(element), tag_of(element)
    if tag == "text:numbered-paragraph":
        place = walker.numbering.of_numbered_paragraph(found)
    else:
        whole = context.place or ListPlace()
        style = found.get("style-override", whole.style)
        numbered = tag == "text:list-item"
        place = ListPlace(whole.counters, style, whole.level, start_of(found), numbered)
    if (saved := first(element, "text:number")) is not None:
        place.saved_number = words_in(saved)
    walker.walk(element, context._replace(place=place), out)


def section(walker: Walker, element: Element, context: Context, out: Items) -> None:
    found = attributes(element)
    hidden = found.get("display") == "none" or found.get("is-hidden") == "true"
    if found.get("display") == "condition":
        out.append(Remark("code", found.get("condition", "")))
    if tag_of(element) == "table:table":
        hidden = walker.styled("table", found, {}).get("display") == "none"
    walker.walk(element, walker.inside(context, hidden), out)


def index(walker: Walker, element: Element, context: Context, out: Items) -> None:
    walker.walk(element, context._replace(in_index=True), out)
