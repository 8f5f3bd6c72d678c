"""What a schema's style sheet prints that the file does not spell out."""

import re
import unicodedata
from html.entities import html5

from gittoads.formats.counters import format_number
from gittoads.formats.safe_xml import Element, integer, name_of
from gittoads.formats.xml import names
from gittoads.formats.xml.names import Role
from gittoads.formats.xml.vocabulary import Attributes, Vocabulary, attributes_of, first_of, name

_LIST_STYLES = {
    **dict.fromkeys(("a", "alpha"), "lowerLetter"),
    **dict.fromkeys(("A", "alphaUpper", "alphaupper"), "upperLetter"),
    **dict.fromkeys(("i", "roman"), "lowerRoman"),
    **dict.fromkeys(("I", "romanUpper", "romanupper"), "upperRoman"),
}
_DECORATIONS = {
    "none": "{}",
    "parens": "({})",
    "parenright": "{})",
    "brackets": "[{}]",
    "bracketright": "{}]",
    "colon": "{}:",
}
_BULLETS = {"none": "", "dash": "—", "ndash": "–"}


def placeholder(words: str) -> str:
    return f"⟨{words}⟩"


def character(element: Element, attributes: Attributes) -> str:
    """What an empty element stands for; its own name if that is not known."""
    tag = name_of(element)
    if not attributes:
        quote = {"QUOT.START": "‘", "QUOT.END": "’"}.get(tag)
        return quote or names.CHARACTERS.get(tag) or html5.get(f"{tag};") or placeholder(tag)
    code = first_of(attributes, names.CHARACTER_CODES)
    if digits := re.fullmatch(r"(?i)(?:U\+|#?x|0x)?((?:10|[0-9a-f])?[0-9a-f]{4})", code):
        found = chr(int(digits[1], 16))
        if unicodedata.category(found) not in ("Cc", "Cs"):
            return found
    value = code or attributes.get("name") or attributes.get("value", "")
    if len(value) == 1:
        return value
    known = names.NAMED_CHARACTERS.get(value.lower()) or html5.get(f"{value};")
    return known or names.CHARACTERS.get(tag) or placeholder(f"{tag} {value}".strip())


def around(
    vocabulary: Vocabulary, element: Element, role: Role, attributes: Attributes
) -> tuple[str, str]:
    """The quotation marks, brackets or words before and after an element's content."""
    schema = vocabulary.schema.name
    if role == "number":
        return _around_number(vocabulary, element, attributes)
    if schema == "US bill" and name(element) in ("quote", "quoted-block"):
        closed_early = len(element) and name(element[-1]) == "after-quoted-block"
        return "“", "" if closed_early else "”"
    if not attributes:
        return "", ""
    return first_of(attributes, names.OPENING_QUOTES), first_of(attributes, names.CLOSING_QUOTES)


def _around_number(
    vocabulary: Vocabulary, number: Element, attributes: Attributes
) -> tuple[str, str]:
    schema, parent = vocabulary.schema.name, number.getparent()
    if parent is None or not (len(number) or (number.text or "").strip()):
        return "", ""
    if schema == "US bill" and name(number) == "enum":
        if name(parent) == "section":
            return "Sec. ", ""
        if vocabulary.role(parent) == "division":
            return f"{name(parent).capitalize()} ", ""
    elif schema == "Légifrance" and name(parent) == "article":
        return "Article ", ""
    elif name(number) == "pnumber":
        bare = name(parent) in ("p1", "p1group") or (number.text or "").lstrip().startswith("(")
        before, after = ("", "") if bare else ("(", ")")
        return attributes.get("puncbefore", before), attributes.get("puncafter", after)
    return "", ""


def attribute_number(vocabulary: Vocabulary, element: Element, attributes: Attributes) -> str:
    """The number of a unit that has it in an attribute."""
    if vocabulary.schema.name == "Japanese":  # each part has one, but only a paragraph prints it
        number = attributes.get("num", "")
        return number if name(element) == "paragraph" and number != "1" else ""
    return first_of(attributes, names.NUMBER_ATTRIBUTES).strip()


class ListMarks:
    """The automatic numbers or bullets of one list."""

    def __init__(self, element: Element, attributes: Attributes) -> None:
        self._name, self._attributes = name(element), attributes
        self._number = integer(attributes.get("start"), 1) - 1

    def mark(self, item: Element) -> str:
        kind = self._attributes.get("type", "")
        decoration = self._attributes.get("decoration", "").lower()
        if self._name == "list":  # numbered ones spell out their numbers
            return "•" if kind == "BULLET" else _BULLETS.get(kind.lower(), "")
        if self._name in ("ul", "unorderedlist"):
            return _BULLETS.get(decoration, "•")
        own = attributes_of(item)
        self._number = integer(own.get("value"), self._number + 1)
        number = first_of(own, names.NUMBER_ATTRIBUTES)
        if not re.fullmatch(r"\w*", number):
            return number
        number = number or format_number(self._number, _LIST_STYLES.get(kind, "decimal"))
        return _DECORATIONS.get(decoration, "{}.").format(number)


def column(cell: Element) -> int:
    """The column that a cell names, counting from 1, or 0. Empty cells before it may be absent."""
    found = re.fullmatch(
        r"(?i)(?:c|col)?([0-9]{1,2})", first_of(attributes_of(cell), names.COLUMNS)
    )
    return int(found[1]) if found else 0


def indent(vocabulary: Vocabulary, attributes: Attributes) -> int:
    """The Irish Statute Book has flat paragraphs, with the left margin second in their class."""
    if vocabulary.schema.name != "Irish":
        return 0
    found = re.match(r"-?[0-9]+ ([0-9]{1,2}) ", attributes.get("class", ""))
    return int(found[1]) if found else 0
