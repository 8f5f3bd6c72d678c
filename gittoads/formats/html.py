"""HTML: the words of the page, without scripts, styles or the site around it."""

import re

from lxml import etree

from gittoads.characters import tidy
from gittoads.errors import UnreadableError
from gittoads.formats.counters import format_number
from gittoads.formats.extract import Extract
from gittoads.formats.outline import Look, Outline
from gittoads.formats.safe_xml import TOO_DEEP, Element, check_elements
from gittoads.labels import is_labelled, split_heading

_DROPPED = {
    *("script", "style", "noscript", "template", "head", "nav", "svg", "iframe", "object"),
    *("button", "select", "input", "textarea", "dialog", "del", "s", "strike"),
}
_SITE_ROLES = {"navigation", "banner", "contentinfo", "search", "menu", "menubar", "complementary"}
_SITE_NAMES = re.compile(r"(?:site-?|main-?|top-?)?(?:nav|navbar|navigation|menu|breadcrumbs?)")
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BLOCKS = _HEADINGS | {
    *("p", "div", "li", "ul", "ol", "dl", "dt", "dd", "tr", "table", "caption", "blockquote"),
    *("section", "article", "aside", "main", "header", "footer", "pre", "hr", "figure", "form"),
    *("figcaption", "address", "details", "summary", "center", "fieldset", "body"),
}
_SHIFTS: dict[str, Look] = {"sup": "raised", "sub": "lowered"}
_LIST_STYLES = {"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}


def read_html(text: str) -> Extract:
    # Browsers show what follows the end of a page; libxml2 would drop it.
    data = re.sub(r"(?i)</(?:body|html) *>", "", text).encode()
    check_elements(data)
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    try:
        root: Element | None = etree.fromstring(data, parser)
    except etree.XMLSyntaxError:
        root = None
    for entry in parser.error_log:  # past a limit, libxml2 drops the rest of the page
        if "Excessive depth" in entry.message:
            raise UnreadableError(TOO_DEEP)
        if entry.level_name == "FATAL":
            raise UnreadableError(f"cannot be read as HTML: {entry.message.strip()}")
    outline = Outline()
    if root is None:
        return outline.extract("HTML")
    mains = [e for e in root.iter() if e.tag == "main" or e.get("role") == "main"]
    _walk(mains[0] if len(mains) == 1 else root, outline, in_content=False, in_note=False)
    title = tidy(root.findtext("head/title") or "")
    outline.aside("metadata", title and f"title: {title}", 0)
    return outline.extract("HTML")


def _holds_label(element: Element) -> bool:
    return any(is_labelled(tidy("".join(h.itertext()))) for h in element.iter(*_HEADINGS))


def _is_tabular(row: Element) -> bool:
    """A row of values, as against a table that lays out numbered paragraphs or a whole page."""
    blocks = [sum(1 for _ in cell.iter(*_BLOCKS, "br")) for cell in row]
    return len(blocks) > 1 and max(blocks) <= (len(blocks) > 2)


def _is_site(element: Element, in_content: bool) -> bool:
    names = f"{element.get('id', '')} {element.get('class', '')}".lower().split()
    return (
        element.tag in _DROPPED
        or element.get("role") in _SITE_ROLES
        or (element.tag in ("header", "footer") and not in_content and not _holds_label(element))
        or (element.tag in ("div", "ul", "table") and any(map(_SITE_NAMES.fullmatch, names)))
        or "line-through" in element.get("style", "")
    )


def _walk(element: Element, outline: Outline, in_content: bool, in_note: bool) -> None:
    tag = element.tag
    if not isinstance(tag, str):
        return
    if _is_site(element, in_content):
        if tag in ("header", "footer"):
            outline.aside("header or footer", "".join(element.itertext()))
        return
    if tag == "tr" and _is_tabular(element):
        for cell in outline.row(element, element.sourceline):
            _walk(cell, outline, in_content, in_note=True)
        return
    in_content |= tag in ("main", "article", "section") or element.get("role") == "main"
    in_note |= tag in ("aside", "blockquote")
    if tag in _BLOCKS and tag != "li":
        outline.close()
    first = len(outline.paragraphs)
    if tag == "pre":
        for paragraph in re.split(r"\n\s*\n", "".join(element.itertext())):
            outline.write(paragraph, element.sourceline)
            outline.close()
        return
    outline.write(" " if tag in ("td", "th") else "")
    outline.write(element.text, element.sourceline, _SHIFTS.get(tag, ""))
    number = _number(element.get("start"), 1)
    for child in element:
        if child.tag == "br":
            outline.write(" ") if tag in _HEADINGS or _continues(child) else outline.close()
        if child.tag == "li":
            outline.close(force=True)
            if tag == "ol" and "list-style" not in element.get("style", ""):
                number = _number(child.get("value"), number)
                style = _LIST_STYLES.get(element.get("type", ""), "decimal")
                outline.write(f"{format_number(number, style)}.", child.sourceline)
                outline.hold()
                number += 1
        _walk(child, outline, in_content, in_note)
        outline.write(child.tail, child.sourceline)
    if tag in _BLOCKS:
        outline.close()
    if tag in _HEADINGS and not in_note and len(outline.paragraphs) > first:
        heading = split_heading(tidy(outline.paragraphs[first]))
        if heading.label:
            outline.headings[first] = heading


def _continues(line_break: Element) -> bool:
    return (line_break.tail or "").lstrip()[:1].islower()


def _number(value: str | None, default: int) -> int:
    return int(value) if value and re.fullmatch(r"[0-9]{1,6}", value) else default
