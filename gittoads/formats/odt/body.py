"""Read a document by a rule for each element. One without a rule gives its text."""

import posixpath
import re
from functools import lru_cache

from lxml import etree

from gittoads.formats.odt import drawings, inline, paragraphs, tables
from gittoads.formats.odt.names import children, first, tag_of, words_in
from gittoads.formats.odt.parts import Parts, metadata
from gittoads.formats.odt.styles import Styles
from gittoads.formats.odt.walker import Context, Items, Rule, Walker
from gittoads.formats.run_writer import GONE
from gittoads.formats.safe_xml import Element, attributes
from gittoads.formats.word_processing import (
    Anchored,
    Margin,
    Opaque,
    Remark,
    plain_text,
)

# Elements that hold no wording: geometry, stamps, and what is read where it is used.
_MARKUP = re.compile(
    r"text:(?:sequence-decls|variable-decls|number"
    r"|tracked-changes|(?:table-of-content|bibliography|.*-index)-source)"
    r"|table:(?:table-column.*|table-header-columns|calculation-settings)"
    r"|office:forms|draw:(?:glue-point|contour-.*)"
    r"|dc:(?:date|creator)|meta:(?:date-string|creator-initials)|loext:sender-initials"
    r"|office:(?:change-info|binary-data)|text:note-citation|draw:enhanced-geometry"
)


def read_document(root: Element, parts: Parts, folder: str = "") -> tuple[Items, Items]:
    """The body, and what belongs to the whole document."""
    common, meta = root, root
    if tag_of(root) != "office:document":
        found = [parts.xml(posixpath.join(folder, name)) for name in ("styles.xml", "meta.xml")]
        common, meta = (root if part is None else part for part in found)
    about: Items = []
    items: Items = []
    styles = Styles(common, root)
    walker = Walker(root, styles, parts, folder, _rule_for)
    for body in children(root, "office:body"):
        walker.walk(body, Context(styles.default), items)
    walker.add_unused(about)
    for scripts in children(root, "office:scripts"):
        for script in scripts.iterchildren("{*}*"):
            about += [Remark("code", line) for line in words_in(script).splitlines()]
        about += inline.event_targets(scripts)

    for masters in children(common, "office:master-styles"):
        styles = Styles(common, common)
        walker = Walker(masters, styles, parts, folder, _rule_for)
        for page in children(masters, "style:master-page"):
            for part in page.iterchildren("{*}*"):
                content: Items = []
                hidden = attributes(part).get("display") == "false"
                context = Context(styles.default, "hidden" if hidden else "", in_furniture=True)
                walker.walk(part, context, content)
                about.append(Margin("header or footer", content, tag_of(part)))
        walker.add_unused(about)
    return items, [*about, *metadata(meta)]


def _embedded(walker: Walker, element: Element, context: Context, out: Items) -> None:
    target = attributes(element).get("href", "")
    name = walker.parts.find(walker.folder, f"{target}/content.xml") if target else None
    root = walker.parts.xml(name) if name else first(element, "office:document", "math:math")
    if root is None:
        drawings.picture(walker, element, context, out)
    elif tag_of(root) == "math:math":
        drawings.formula(walker, root, context, out)
    else:
        walker.parts.nesting += 1
        items, about = read_document(root, walker.parts, posixpath.dirname(name or ""))
        walker.parts.nesting -= 1
        body = first(root, "office:body")
        walker.elements += sum(1 for _ in root.iter())
        walker.characters += len(plain_text(items))
        if first(body, "office:text", "office:spreadsheet") is None:
            drawn = etree.tostring(root if body is None else body)
            out += [Opaque("an embedded object", drawn), Margin("description", items)]
        elif look := walker.inside(context).forced:
            out.append(Margin(GONE[look], items))
        else:
            out.append(Anchored(items))
        out += about


def _skip(walker: Walker, element: Element, context: Context, out: Items) -> None:
    pass


_RULES: dict[str, Rule] = {
    "": inline.entity,
    "text:(?:p|h)": paragraphs.paragraph,
    "text:(?:span|a|ruby|ruby-base)": inline.span,
    "office:(?:text|spreadsheet|annotation-end)|field:fieldmark-(?:end|separator)": Walker.walk,
    "text:(?:soft-page-break|(?:bookmark|reference-mark)(?:-start|-end)?|.*-mark-end)": Walker.walk,
    "text:(?:s|tab|line-break)": inline.space,
    "text:list": paragraphs.whole_list,
    "text:(?:list-item|list-header|numbered-paragraph)": paragraphs.list_item,
    "text:section|(?:table|loext):table": paragraphs.section,
    "(?:table|loext):table-row": tables.row,
    "text:note": inline.note,
    "text:index-body": paragraphs.index,
    "office:annotation": inline.comment,
    "text:change(?:-start|-end)?": inline.change,
    "text:user-field-decl": inline.variable,
    "(?:svg|table):(?:title|desc)|text:ruby-text": inline.described,
    "text:script|office:event-listeners": inline.script,
    "draw:control|field:fieldmark(?:-start)?": inline.control,
    "draw:(?:image|object-ole|plugin|applet|floating-frame)": drawings.picture,
    "draw:object": _embedded,
    "math:math": drawings.formula,
    "draw:param": inline.other,
    "(?:draw|dr3d|chart):.*": drawings.shape,
}


@lru_cache(1024)
def _rule_for(tag: str) -> Rule:
    if _MARKUP.fullmatch(tag):
        return _skip
    return next((rule for tags, rule in _RULES.items() if re.fullmatch(tags, tag)), inline.other)
