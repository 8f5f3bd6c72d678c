"""Frames and shapes, and the pictures and formulas in them."""

import base64

from gittoads.formats.mathml import read_mathml
from gittoads.formats.odt import fields
from gittoads.formats.odt.names import children, tag_of
from gittoads.formats.odt.walker import Context, Items, Walker, is_empty
from gittoads.formats.safe_xml import Element, attributes
from gittoads.formats.word_processing import (
    MARK,
    Anchored,
    Opaque,
    Paragraph,
    Row,
    Run,
)


def shape(walker: Walker, element: Element, context: Context, out: Items) -> None:
    """Its paragraphs follow the one that it is anchored in. A formula stays in the line."""
    content: Items = []
    walker.walk(element, walker.inside(context), content)
    out += fields.link(attributes(element).get("href"))
    if any(isinstance(item, Paragraph | Row) for item in content):
        out.append(Anchored(content, floats=True))
    else:
        out += [item for item in content if not isinstance(item, Run) or item.text.strip()]
    if attributes(element).get("anchor-type") == "as-char":
        out.append(MARK)


def picture(walker: Walker, element: Element, context: Context, out: Items) -> None:
    what = "an image" if tag_of(element) == "draw:image" else "an embedded object"
    previous = element.getprevious()
    target = attributes(element).get("href", "")
    if what == "an image" and previous is not None and tag_of(previous) == "draw:object":
        return  # a picture of the object, made anew at each save
    if name := walker.parts.find(walker.folder, target):
        out.append(Opaque(what, walker.parts.data(name)))
    elif "ObjectReplacements/" not in target:
        out += fields.link(target)
    for binary in children(element, "office:binary-data"):
        out.append(Opaque(what, _unpacked(binary.text or "")))
    content: Items = []
    walker.walk(element, context, content)
    out += [] if is_empty(content) else [Anchored(content)]


def _unpacked(text: str) -> bytes:
    try:
        return base64.b64decode(text)
    except ValueError:
        return text.encode()


def formula(walker: Walker, element: Element, context: Context, out: Items) -> None:
    out.append(Run(walker.generated(f" {read_mathml(element)} "), walker.inside(context).forced))
