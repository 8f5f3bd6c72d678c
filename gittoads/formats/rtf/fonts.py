"""Bytes to characters, by the document's code page and each font's character set."""

import codecs
from typing import NamedTuple

from gittoads.formats.rtf.tokens import Group, Token, Word
from gittoads.formats.symbols import in_font, is_symbol_font

_CHARACTER_SETS = {
    0: 1252, 77: 10000, 78: 932, 79: 949, 80: 936, 81: 950, 84: 10004, 85: 10006, 86: 10081,
    88: 10029, 89: 10007, 128: 932, 129: 949, 130: 1361, 134: 936, 136: 950, 161: 1253,
    162: 1254, 163: 1258, 177: 1255, 178: 1256, 179: 1256, 180: 1256, 181: 1255, 186: 1257,
    204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850,
}  # fmt: skip
_DOCUMENT_SETS = {"mac": 10000, "pc": 437, "pca": 850}
_CODECS = {
    10000: "mac_roman", 10001: "cp932", 10002: "cp950", 10003: "cp949", 10004: "mac_arabic",
    10006: "mac_greek", 10007: "mac_cyrillic", 10008: "cp936", 10029: "mac_latin2",
    10079: "mac_iceland", 10081: "mac_turkish", 708: "iso8859_6", 20866: "koi8_r",
    21866: "koi8_u", 54936: "gb18030", 65001: "utf_8",
    **{28590 + part: f"iso8859_{part}" for part in (*range(1, 10), 13, 15)},
}  # fmt: skip
_SYMBOL_SET = 2


class Font(NamedTuple):
    name: str
    codec: str


class Fonts:
    def __init__(self, document: Group) -> None:
        values = document.values()
        page = next((page for word, page in _DOCUMENT_SETS.items() if word in values), 1252)
        self.default = values.get("deff", 0)
        self._unlisted = Font("", _codec(values.get("ansicpg")) or _codec(page) or "cp1252")
        self._fonts: dict[int, Font] = {}
        for table in document.descendants("fonttbl"):
            for entries in (table, *(group for group in table.groups() if not group.ignorable)):
                self._add(entries.tokens)

    def _add(self, tokens: list[Token]) -> None:
        """Entries end in a semicolon, and need no group of their own."""
        values: dict[str, int | None] = {}
        name: list[bytes] = []
        for token in (*tokens, b";"):
            if isinstance(token, Word):
                values[token.name] = token.value
            elif isinstance(token, bytes):
                name.append(token.partition(b";")[0])
                if b";" in token:
                    if (number := values.get("f")) is not None:
                        self._fonts[number] = self._font(b"".join(name).strip(), values)
                    values, name = {}, []

    def _font(self, written: bytes, values: dict[str, int | None]) -> Font:
        name, character_set = written[:64].decode("latin-1"), values.get("fcharset")
        name = {"SymbolMT": "Symbol", "Wingdings-Regular": "Wingdings"}.get(name, name)
        if character_set == _SYMBOL_SET or is_symbol_font(name):
            return Font(name, "latin-1")
        page = _CHARACTER_SETS.get(-1 if character_set is None else character_set)
        if self._unlisted.codec == "utf_8" and page == 1252:
            page = None
        return Font(name, _codec(values.get("cpg")) or _codec(page) or self._unlisted.codec)

    def decode(self, text: bytes | str, number: int | None) -> str:
        """What is no character is spelt out, so that a change to it shows."""
        font = self._fonts.get(self.default if number is None else number, self._unlisted)
        if isinstance(text, bytes):
            text = text.decode(font.codec, "backslashreplace")
        else:
            text = text.encode(errors="backslashreplace").decode()
        return in_font(text, font.name)


def _codec(page: int | None) -> str | None:
    if not page or page < 0:
        return None
    name = _CODECS.get(page, f"cp{page}")
    try:
        codecs.lookup(name)
    except LookupError:
        return None
    return name
