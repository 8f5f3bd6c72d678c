"""Raw HTML in Markdown. A tag that is not known here is text, as in `<name of applicant>`."""

import html
import re
from functools import lru_cache
from typing import NamedTuple

from gittoads.errors import UnreadableError
from gittoads.formats.counters import format_number
from gittoads.formats.css import StyleSheet
from gittoads.formats.limits import MAX_NESTING, TOO_DEEP
from gittoads.formats.markdown.masking import Masking
from gittoads.formats.outline import Look

_INLINE = {
    *("a", "b", "i", "u", "em", "strong", "span", "sub", "sup", "small", "big", "code", "tt"),
    *("ins", "del", "s", "strike", "mark", "abbr", "font", "cite", "dfn", "nobr", "wbr"),
    *("kbd", "samp", "var", "bdi", "bdo"),
}
_BLOCKS = {
    *("p", "br", "hr", "div", "ul", "ol", "li", "dl", "dt", "dd", "blockquote", "pre", "center"),
    *("table", "thead", "tbody", "tfoot", "tr", "td", "th", "col", "colgroup", "caption", "img"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "section", "details", "summary", "figure", "figcaption"),
    *("style", "script"),
}
_EMPTY = ("br", "wbr", "hr", "col", "img")
_SWITCHES = ("hidden", "open", "reversed", "nowrap", "noshade", "markdown", "download")
_PRESENTATION = {
    *(
        "id",
        "name",
        "class",
        "style",
        "lang",
        "dir",
        "align",
        "valign",
        "width",
        "height",
        "border",
    ),
    *(
        "cellpadding",
        "cellspacing",
        "color",
        "bgcolor",
        "face",
        "size",
        "target",
        "rel",
        *_SWITCHES,
    ),
} - {"reversed"}
_LIST_STYLES = {"a": "lowerLetter", "A": "upperLetter", "i": "lowerRoman", "I": "upperRoman"}
_NAME = re.compile(r"<(/?)([a-zA-Z][a-zA-Z0-9-]*)")
_ATTRIBUTE = re.compile(r"""([^\s=/>]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]+))?""")
_sheet = lru_cache(maxsize=2)(StyleSheet)


class _Open(NamedTuple):
    name: str
    look: Look
    start: int
    end: int


class _List:
    def __init__(self, attributes: dict[str, str | None], ordered: bool) -> None:
        self.ordered, self.number = ordered, _number(attributes.get("start"), 1)
        self.style = _LIST_STYLES.get(attributes.get("type") or "", "decimal")


class Tags:
    """Is given each tag that the parser found, in order."""

    def __init__(self, masking: Masking, css: str) -> None:
        self._masking, self._sheet = masking, _sheet(css)
        self._open: list[_Open] = []  # those with an effect, and their like inside them
        self._lists: list[_List] = []

    def read(self, start: int, end: int) -> None:
        masking = self._masking
        tag = masking.source[start:end]
        if tag.startswith("<!--"):
            masking.aside("comment", start, tag[4:-3])
            masking.blank(start, end)
            return
        named = _NAME.match(tag)
        name = named[2].lower() if named else ""
        if not named or not (name in _INLINE or name in _BLOCKS):
            return
        attributes = {
            key.lower(): html.unescape(value.strip("\"'")) if value else None
            for key, value in _ATTRIBUTE.findall(tag, named.end())
        }
        if any(value is None and key not in _SWITCHES for key, value in attributes.items()):
            return  # <section number> is a blank to be filled in
        if name in _INLINE:
            masking.put(start, end)
        else:
            masking.blank(start, end, self._printed(name, attributes, bool(named[1])))
        if named[1]:
            self._close(name, end)
        else:
            self._attributes(attributes, start)
            if name not in _EMPTY and not tag.endswith("/>"):
                self._start(name, attributes, start, end)

    def finish(self) -> None:
        """A tag whose effect never ends is left as text, so that it cannot hide the rest."""
        for tag in self._open:
            self._masking.put(tag.start, tag.end, self._masking.source[tag.start : tag.end])
            self._masking.awaited.append(f"</{tag.name}")
        self._masking.awaited += ["</ol"] * any(each.ordered for each in self._lists)

    def _printed(self, name: str, attributes: dict[str, str | None], closes: bool) -> str:
        """A list's number and a table's bars take the place of their tags."""
        if name in ("ol", "ul"):
            self._lists[len(self._lists) - closes :] = (
                [] if closes else [_List(attributes, name == "ol")]
            )
        elif name == "li" and not closes and self._lists and (own := self._lists[-1]).ordered:
            own.number = _number(attributes.get("value"), own.number) + 1
            number, room = format_number(own.number - 1, own.style), len("<li>")
            return f"{number}."[:room] if len(number) <= room else ""
        elif name == "li" and not closes:
            return "-"
        return " |" if name in (("tr",) if closes else ("td", "th")) else ""

    def _attributes(self, attributes: dict[str, str | None], at: int) -> None:
        for key, value in attributes.items():
            if key in ("href", "src"):
                self._masking.link(at, value or "")
            elif key in ("alt", "title"):
                self._masking.aside("description", at, value or "")
            elif key not in _PRESENTATION:
                self._masking.aside("attribute", at, f"{key}={value or ''}")

    def _start(self, name: str, attributes: dict[str, str | None], start: int, end: int) -> None:
        look = (
            "hidden" if name in ("style", "script") else self._sheet.look_of_tag(name, attributes)
        )
        if look or any(tag.name == name for tag in self._open):
            self._open.append(_Open(name, look, start, end))
        if len(self._open) > MAX_NESTING:
            raise UnreadableError(TOO_DEEP)

    def _close(self, name: str, end: int) -> None:
        tag = next((tag for tag in reversed(self._open) if tag.name == name), None)
        if tag is None:
            return
        self._open.remove(tag)
        if name in ("style", "script"):
            self._masking.remove("code", tag.start, end)
        elif tag.look == "struck" or tag.look == "hidden":
            self._masking.remove(tag.look, tag.start, end)
        elif tag.look:
            self._masking.shift(tag.look, tag.start, end)


def _number(value: str | None, default: int) -> int:
    return int(value) if value and re.fullmatch(r"[0-9]{1,6}", value) else default
