"""Hand a page's MathML to the reader that all formats share."""

import re

from lxml import etree

from gittoads.formats.css_tag import Tag
from gittoads.formats.html.elements import COMMENT
from gittoads.formats.mathml import annotations, read_mathml
from gittoads.formats.safe_xml import Element

_NAME = re.compile(r"[a-z][a-z0-9-]*")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def read_formula(math: Tag) -> tuple[str, list[str]]:
    """Its text, and the same in other notations."""
    root = etree.Element("math")
    stack: list[tuple[Tag, Element]] = [(math, root)]
    while stack:
        tag, element = stack.pop()
        for name, value in tag.attributes.items():
            if _NAME.fullmatch(name):
                element.set(name, _NOT_XML.sub(" ", value))
        texts: list[list[str]] = [[]]
        for child in tag.children:
            if isinstance(child, str):
                texts[-1].append(_NOT_XML.sub(" ", child))
            elif child.name != COMMENT:
                name = child.name.rpartition(":")[2]
                name = name if _NAME.fullmatch(name) else "mrow"
                stack.append((child, etree.SubElement(element, name)))
                texts.append([])
        element.text = "".join(texts[0]) or None
        for inner, tail in zip(element, texts[1:], strict=True):
            inner.tail = "".join(tail) or None
    return " ".join(read_mathml(root).split()), list(annotations(root))
