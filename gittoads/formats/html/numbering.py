"""What a browser prints that is not in the tree: list markers, counters and generated content."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gittoads.errors import UnreadableError
from gittoads.formats.counters import GREEK, LATIN, format_number, lettered
from gittoads.formats.css import StyleSheet
from gittoads.formats.css_tag import Style, Tag
from gittoads.formats.html.elements import LISTS
from gittoads.formats.html.page import display_of, is_hidden

_TYPES = {"1": "decimal", "a": "lower-alpha", "A": "upper-alpha"}
_TYPES |= {"i": "lower-roman", "I": "upper-roman"}
_BULLETS = ("disc", "circle", "square", "disclosure-open", "disclosure-closed")
_ALPHABETS = {
    **dict.fromkeys(("lower-alpha", "lower-latin"), LATIN),
    **dict.fromkeys(("upper-alpha", "upper-latin"), LATIN.upper()),
    "lower-greek": GREEK,
    "hiragana": "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよ"
    "らりるれろわゐゑをん",
    "katakana": "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨ"
    "ラリルレロワヰヱヲン",
    "katakana-iroha": "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテ"
    "アサキユメミシヱヒモセス",
}
_ZEROS = {"arabic-indic": "٠", "persian": "۰", "devanagari": "०", "bengali": "০", "thai": "๐"}
_WORD_STYLES = {
    "decimal": "decimal",
    "decimal-leading-zero": "decimalZero",
    "lower-roman": "lowerRoman",
    "upper-roman": "upperRoman",
    "hebrew": "hebrew1",
    "cjk-decimal": "ideographDigital",
    "japanese-informal": "japaneseCounting",
    **dict.fromkeys(("cjk-ideographic", "simp-chinese-informal"), "chineseCountingThousand"),
    "trad-chinese-informal": "taiwaneseCountingThousand",
}
_ITEM = "list-item"
_MAX_GROWTH = 10  # characters that styles may print for each one of the file
_FREE_CHARACTERS = 1_000_000  # and in any file


@dataclass(slots=True)
class _Counter:
    value: int
    scope: Tag | None  # it ends with this element
    step: int = 1


class Numbering:
    def __init__(self, sheet: StyleSheet, size: int) -> None:
        self.unknown_styles: dict[str, None] = {}  # these are written in digits
        self._sheet = sheet
        self._counters: dict[str, list[_Counter]] = {}
        self._scopes: dict[Tag | None, list[str]] = {}
        self._room = _MAX_GROWTH * size + _FREE_CHARACTERS

    def enter(self, tag: Tag, is_item: bool) -> None:
        if tag.name in LISTS:
            step = -1 if tag.name == "ol" and "reversed" in tag.attributes else 1
            first = _integer(tag.get("start")) if tag.name == "ol" else None
            if first is None:
                first = 1 if step > 0 else _count_items(tag)
            self._reset(_ITEM, first - step, tag).step = step
        if is_item and _ITEM not in tag.style.get("counter-increment", ""):
            counter = self._counter(_ITEM, tag.parent)
            value = _integer(tag.get("value"))
            counter.value = counter.value + counter.step if value is None else value
        if tag.style:
            self._count(tag.style, tag.parent, tag)

    def leave(self, tag: Tag) -> None:
        for name in self._scopes.pop(tag, ()):
            self._counters[name].pop()

    def marker(self, tag: Tag, kind: str) -> str:
        if tag.styles.get("marker", {}).get("content", "normal") != "normal":
            return self.generated(tag, "marker")
        if kind.startswith('"'):
            return self._printed(tag, kind)
        number = self._written(self._counter(_ITEM, tag.parent).value, kind)
        if own := self._sheet.counter_style(kind):
            prefix, suffix = own.get("prefix", '""'), own.get("suffix", '"."')
            return self._printed(tag, prefix) + number + self._printed(tag, suffix)
        return number if number in ("", "•") else f"{number}."

    def generated(self, tag: Tag, pseudo: str, counted: bool = True) -> str:
        style = tag.styles.get(pseudo, {})
        if style.get("content", "none") in ("none", "normal") or style.get("display") == "none":
            return ""
        if counted:
            self._count(style, tag, None)
        return self._printed(tag, style["content"])

    def _printed(self, tag: Tag, content: str) -> str:
        parts = []
        self._spend(len(content) // _MAX_GROWTH)
        for kind, arguments in self._sheet.rules.content(content):
            name, *rest = arguments
            if kind == "attr":
                name = tag.get(name.lower())
            elif kind in ("counter", "counters"):
                self._counter(name, tag.parent)
                joint = rest.pop(0) if kind == "counters" and rest else ""
                counters = self._counters[name][0 if kind == "counters" else -1 :]
                self._spend((len(joint) + 1) * len(counters))
                style = rest[0] if rest else "decimal"
                name = joint.join(self._written(counter.value, style) for counter in counters)
            self._spend(len(name))
            parts.append(name)
        return "".join(parts)

    def _spend(self, size: int) -> None:
        self._room -= size + 1
        if self._room < 0:
            raise UnreadableError("its style sheet prints text without bound")

    def _count(self, style: Style, scope: Tag | None, tag: Tag | None) -> None:
        for name, value in self._changes(style.get("counter-reset"), 0):
            self._reset(name, value, tag if name == _ITEM and tag else scope)
        for name, value in self._changes(style.get("counter-increment"), 1):
            self._counter(name, scope).value += value
        for name, value in self._changes(style.get("counter-set"), 0):
            self._counter(name, scope).value = value

    def _changes(self, text: str | None, usual: int) -> Iterator[tuple[str, int]]:
        if text and text != "none":
            self._spend(len(text) // 2)
            for name, value in re.findall(r"([^\s\d+]\S*)(?:\s+([-+]?\d{1,9})\b)?", text):
                yield name, int(value) if value else usual

    def _reset(self, name: str, value: int, scope: Tag | None) -> _Counter:
        counters = self._counters.setdefault(name, [])
        if counters and counters[-1].scope is scope:
            counters[-1].value = value
        else:
            counters.append(_Counter(value, scope))
            self._scopes.setdefault(scope, []).append(name)
        return counters[-1]

    def _counter(self, name: str, scope: Tag | None) -> _Counter:
        counters = self._counters.get(name)
        return counters[-1] if counters else self._reset(name, 0, scope)

    def _written(self, number: int, style: str) -> str:
        if own := self._sheet.counter_style(style):
            system, _, argument = own.get("system", "symbolic").partition(" ")
            if system != "extends":
                self._spend(len(own.get("symbols", "")) // _MAX_GROWTH)
                symbols = self._sheet.rules.content(own.get("symbols", ""), names=True)
                text = _in_symbols(number, system, [found[0] for _, found in symbols])
                self._spend(len(text))
                return text
            style = argument.strip()
        style = style.lower()
        if style == "none" or style in _BULLETS:
            return "" if style == "none" else "•"
        if style in _ALPHABETS:
            return lettered(number, _ALPHABETS[style])
        if style in _ZEROS:
            return re.sub(r"\d", lambda d: chr(ord(_ZEROS[style]) + int(d[0])), str(number))
        if style not in _WORD_STYLES:
            self.unknown_styles[style] = None
        return format_number(number, _WORD_STYLES.get(style, "decimal"))


def list_style(tag: Tag, inherited: str) -> str:
    kind = tag.style.get("list-style-type", "")
    if kind:
        return inherited if kind in ("inherit", "unset") else kind
    if tag.name not in LISTS and tag.name != "li":
        return inherited
    kind = tag.get("type")
    if kind.lower() in (*_BULLETS, "none") and tag.name != "ol":
        return kind.lower()
    return _TYPES.get(kind) or {"ol": "decimal", "li": inherited}.get(tag.name, "disc")


def _in_symbols(number: int, system: str, symbols: Sequence[str]) -> str:
    if symbols and (system == "cyclic" or 0 < number <= len(symbols)) and system != "numeric":
        return symbols[(number - 1) % len(symbols)]
    if system not in ("alphabetic", "numeric") or len(symbols) < 2 or number < 1:
        return str(number)
    text = ""
    while number:
        number, place = divmod(number - (system == "alphabetic"), len(symbols))
        text = symbols[place] + text
    return text


def _integer(text: str) -> int | None:
    match = re.match(r"\s*([-+]?[0-9]{1,9})(?![0-9])", text)
    return int(match[1]) if match else None


def _count_items(tag: Tag) -> int:
    count, stack = 0, list(tag.elements)
    while stack:
        tag = stack.pop()
        if not is_hidden(tag) and tag.name not in LISTS:
            count += display_of(tag) == "list-item"
            stack += tag.elements
    return count
