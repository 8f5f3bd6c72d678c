"""The numbers that AsciiDoc gives to list items and sections."""

import re
from typing import NamedTuple

from gittoads.formats.asciidoc.attributes import Attributes, Properties, integer
from gittoads.formats.counters import GREEK, LATIN, format_number, lettered

_ITEM = re.compile(
    r"\s*+(-|\*{1,5}|•{1,5}|\.{1,5}|[0-9]{1,9}\.|[a-zA-Z]\.|[ivx]{1,9}\)|[IVX]{1,9}\)"
    r"|<(?:[0-9]{1,9}|\.)>)\s++(.*)"
)
_TERM_END = re.compile(r"(?<=.)(:{2,4}|;;)(?:[ \t]++|$)")
_BY_DEPTH = ("arabic", "loweralpha", "lowerroman", "upperalpha", "upperroman")
_ALPHABETS = {"loweralpha": LATIN, "upperalpha": LATIN.upper(), "lowergreek": GREEK}
_WORD_STYLES = {
    "arabic": "decimal",
    "decimal": "decimalZero",
    "lowerroman": "lowerRoman",
    "upperroman": "upperRoman",
}
_UNMARKED = ("none", "no-bullet", "unstyled", "unnumbered")
_ROMAN = {format_number(number, "lowerRoman"): number for number in range(1, 40)}
_UNNUMBERED_SECTIONS = (
    *("abstract", "preface", "colophon", "dedication", "acknowledgments"),
    *("glossary", "bibliography", "index"),
)


class Item(NamedTuple):
    kind: str  # the items of one list have the same
    text: str
    term: str = ""
    typed: int | None = None  # its number, where the source gives one


def item_in(line: str) -> Item | None:
    if match := _ITEM.match(line):
        marker, text = match.groups()
        body = marker.strip(".)<>")
        if marker[0] == "<":
            return Item("callout", text)
        if not body.isalnum():
            return Item(marker, text)
        if body.isdecimal():
            return Item("arabic", text, typed=int(body))
        case = "lower" if body.islower() else "upper"
        if marker[-1] == ".":
            return Item(f"{case}alpha", text, typed=LATIN.index(body.lower()) + 1)
        if body.lower() in _ROMAN:
            return Item(f"{case}roman", text, typed=_ROMAN[body.lower()])
    end = None if line.startswith("//") else _TERM_END.search(line)
    if end and (term := line[: end.start()].strip()):
        return Item(end[1], line[end.end() :], term)
    return None


def marker_of(item: Item, number: int, style: str) -> str:
    if item.term:
        return f"{number}." if style == "qanda" else ""
    if style in _UNMARKED:
        return ""
    if item.kind[0] in "-*•":
        return "•"
    if style not in _ALPHABETS and style not in _WORD_STYLES:
        style = _BY_DEPTH[len(item.kind) - 1] if item.kind[0] == "." else item.kind
    if style in _ALPHABETS:
        return lettered(number, _ALPHABETS[style]) + "."
    return format_number(number, _WORD_STYLES.get(style, "decimal")) + "."


class _Section(NamedTuple):
    level: int
    number: str  # empty where it has none
    special: bool = False


class SectionNumbers:
    def __init__(self, attributes: Attributes) -> None:
        self._attributes = attributes
        self._open: list[_Section] = []
        self._counts: dict[int, int] = {}

    def next(self, level: int, properties: Properties) -> tuple[str, str]:
        """What stands before the title, and the label by which the section is referred to."""
        attributes = self._attributes
        book = attributes.get("doctype") == "book"
        appendix = properties.style == "appendix"
        level = max(level, 1) if appendix else level
        self._open = [section for section in self._open if section.level < level]
        self._counts = {key: n for key, n in self._counts.items() if key <= max(level, 1)}
        parent = self._open[-1] if self._open and self._open[-1].level else _Section(0, "")
        special = parent.special or properties.style in _UNNUMBERED_SECTIONS
        special = special and attributes.get("sectnums") != "all"
        number = prefix = ""
        kind = "appendix" if appendix else "chapter" if book and level == 1 else "section"
        if appendix:
            number = attributes.count("appendix-number", "A")
            caption = attributes.get("appendix-caption")
            prefix = f"{caption} {number}: " if caption else f"{number}. "
        elif ("sectnums" if level else "partnums") in attributes and not special:
            count = self._counts[level] = self._counts.get(level, 0) + 1
            if not level:
                kind, number = "part", format_number(count, "upperRoman")
            else:
                number = f"{parent.number}.{count}".lstrip(".")
            if level <= integer(attributes.get("sectnumlevels"), 3):
                word = attributes.get(f"{kind}-signifier", "") if kind != "section" else ""
                prefix = f"{word} {number}{'.' if level else ':'} "
        self._open.append(_Section(level, number, special))
        return prefix, f"{attributes.get(f'{kind}-refsig', '')} {number}".strip() * bool(number)
