"""The characters that the elements of a run stand for."""

import re
import sys
import unicodedata

from gittoads.formats.docx.markup import GEOMETRY, attribute, text_of
from gittoads.formats.safe_xml import Element, name_of
from gittoads.formats.symbols import in_font, is_symbol_font, symbol

_FIXED = {"tab": " ", "ptab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-", "softHyphen": ""}


def characters(name: str, element: Element, fonts: tuple[str, str] | None = None) -> str | None:
    """None for an element that is not text."""
    if name == "t" or name == "delText":
        text = text_of(element)
        return text if fonts is None else "".join(_in_fonts(char, *fonts) for char in text)
    if name == "sym" or name == "symEx":
        return inserted_symbol(attribute(element, "char") or "", attribute(element, "font") or "")
    return _FIXED.get(name)


def bare_text(element: Element) -> str:
    """All the text under an element, whatever its look."""
    pieces = []
    for item in element.iter("{*}*"):
        name = name_of(item)
        text = " " if name == "p" else characters(name, item)
        if text is None and name not in GEOMETRY:
            text = item.get("string") or (item.text or "").strip()
        pieces.append(text or "")
    return "".join(pieces)


def _in_fonts(char: str, for_ascii: str, for_others: str) -> str:
    is_private = char >= "\uf000" and not is_symbol_font(for_others)
    return in_font(char, for_ascii if char.isascii() or is_private else for_others)


def inserted_symbol(digits: str, font: str) -> str:
    if not re.fullmatch(r"[0-9a-fA-F]{1,6}", digits) or int(digits, 16) > sys.maxunicode:
        return f" [{font} {digits}] "
    code = int(digits, 16)
    has_own_code = is_symbol_font(font) and code <= 0xFF
    if has_own_code or unicodedata.category(chr(code)) in ("Co", "Cs", "Cc"):
        return symbol(code, font)
    return chr(code)
