"""Divide an RTF file into groups, control words and text.

No library does this without loss. striprtf returns a flat string, in which struck words stand,
notes and headers are gone, and `10{\\super 3}` is 103. rtfparse gives a tree, but decodes without
regard to a font's character set, and installs a mail parser and its dependencies.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from gittoads.errors import UnreadableError
from gittoads.formats.limits import GROUPS_TOO_DEEP, MAX_ELEMENTS, MAX_NESTING


class Word(NamedTuple):
    name: str
    value: int | None = None


class Binary(NamedTuple):
    data: bytes


class Group:
    __slots__ = ("ignorable", "name", "tokens")

    def __init__(self) -> None:
        self.tokens: list[Token] = []
        self.name = ""  # its first control word, which may name a destination
        self.ignorable = False  # opened by `\*`

    def groups(self, *names: str) -> "Iterator[Group]":
        return (t for t in self.tokens if isinstance(t, Group) and (not names or t.name in names))

    def descendants(self, *names: str) -> "Iterator[Group]":
        """The outermost groups of these names, in order."""
        stack = list(self.groups())[::-1]
        while stack:
            if (group := stack.pop()).name in names:
                yield group
            else:
                stack += list(group.groups())[::-1]

    def values(self) -> dict[str, int]:
        """Its own control words. One without a number counts as 1."""
        words = (token for token in self.tokens if isinstance(token, Word))
        return {word.name: 1 if word.value is None else word.value for word in words}


# Bytes wait for the code page of their font; a string is Unicode already.
Token: TypeAlias = Word | Group | Binary | bytes | str

_TOKEN = re.compile(
    rb"(?P<word>\\[a-zA-Z]++(?:-?[0-9]++)?) ?"
    rb"|(?P<text>(?:[^\\{}\x80-\xff]++|\\'[0-9a-fA-F]{2}|\\[\\{}]){1,4096}+)"
    rb"|(?P<open>\{)|(?P<close>\})|(?P<high>[\x80-\xff]++)|(?P<symbol>\\[\x00-\x7f]?)"
)
_WORD = re.compile(rb"\\([a-zA-Z]+)(-?[0-9]{1,10})?")
_ESCAPE = re.compile(rb"\\'(..)|\\(.)")
_SYMBOLS: dict[bytes, Token] = {
    b"\\~": "\xa0",
    b"\\_": "-",
    b"\\-": "",
    b"\\|": "",
    b"\\:": ": ",
    b"\\\t": " ",
    b"\\\n": Word("par"),
    b"\\\r": Word("par"),
}
_HIGH_SURROGATES, _LOW_SURROGATES = range(0xD800, 0xDC00), range(0xDC00, 0xE000)


def parse(data: bytes, raw_is_utf8: bool) -> tuple[Group, bool]:
    """The file as one group, and whether its braces are balanced."""
    root = group = Group()
    outer: list[tuple[Group, int]] = []
    words: dict[bytes, Word] = {}
    fallback, to_skip = 1, 0  # characters that follow `\u` for readers that do not know it
    position = count = 0
    balanced = True
    while match := _TOKEN.match(data, position):
        kind, position = match.lastgroup, match.end()
        if (count := count + (kind not in ("text", "high", "close"))) > MAX_ELEMENTS:
            raise UnreadableError(f"more than {MAX_ELEMENTS:,} groups and control words")
        tokens = group.tokens
        if kind == "word":
            word = words.get(match["word"]) or words.setdefault(match["word"], _word(match["word"]))
            if word.name == "bin":
                size = max(0, word.value or 0)
                tokens += [] if to_skip else [Binary(data[position : position + size])]
                position, to_skip = position + size, max(0, to_skip - 1)
            elif word.name == "u" and word.value is not None:
                _add_unicode(tokens, word.value)
                to_skip = fallback
            elif to_skip:
                # A writer that forgot the fallback must not cost a paragraph's end or a strike.
                to_skip -= 1
                tokens += [] if word.name in CHARACTERS else [word]
            elif word.name == "uc":
                fallback = max(0, word.value or 0)
            else:
                if not group.name and all(map(_is_blank, tokens[:2])):
                    group.name = word.name
                tokens.append(word)
        elif kind == "open":
            if len(outer) >= MAX_NESTING:
                raise UnreadableError(GROUPS_TOO_DEEP)
            outer.append((group, fallback))
            group, to_skip = Group(), 0
            tokens.append(group)
        elif kind == "close":
            balanced = balanced and bool(outer)
            group, fallback = outer.pop() if outer else (group, fallback)
            to_skip = 0
        elif kind == "symbol":
            if match[0] == b"\\*":
                group.ignorable = group.ignorable or not group.name
            elif to_skip and not isinstance(_SYMBOLS.get(match[0]), Word):
                to_skip -= 1
            else:
                tokens.append(_SYMBOLS.get(match[0], match[0]))
        else:
            text = match[0].decode() if kind == "high" and raw_is_utf8 else _unescaped(match[0])
            rest, to_skip = text[to_skip:], max(0, to_skip - len(text))
            tokens += [rest] if rest else []
    return root, balanced and not outer


CHARACTERS = {
    **dict.fromkeys(("line", "page", "column", "emspace", "enspace", "qmspace"), " "),
    **dict.fromkeys(("pmartabql", "pmartabqc", "pmartabqr", "lbr"), " "),
    **dict.fromkeys(("pindtabql", "pindtabqc", "pindtabqr"), " "),
    "tab": "\t",
    "emdash": "—",
    "endash": "–",
    "bullet": "•",
    "lquote": "‘",
    "rquote": "’",
    "ldblquote": "“",
    "rdblquote": "”",
    "zwj": "\u200d",
    "zwnj": "\u200c",
}


def _word(source: bytes) -> Word:
    match = _WORD.match(source)
    assert match
    return Word(match[1].decode(), int(match[2]) if match[2] else None)


def _is_blank(token: Token) -> bool:
    return isinstance(token, bytes) and token.isspace()


def _unescaped(text: bytes) -> bytes:
    text = text.translate(None, b"\r\n\0")
    if b"\\" not in text:
        return text
    return _ESCAPE.sub(lambda match: match[2] or bytes((int(match[1], 16),)), text)


def _add_unicode(tokens: list[Token], value: int) -> None:
    code = value if 0 <= value <= 0x10FFFF else value & 0xFFFF
    if code in _LOW_SURROGATES:
        for back in range(1, min(len(tokens), 8) + 1):  # fonts may be named between the halves
            if not isinstance(last := tokens[-back], Word):
                if isinstance(last, str) and len(last) == 1 and ord(last) in _HIGH_SURROGATES:
                    tokens[-back] = chr(0x10000 + (ord(last) - 0xD800 << 10) + code - 0xDC00)
                    return
                break
    tokens.append(chr(code))
