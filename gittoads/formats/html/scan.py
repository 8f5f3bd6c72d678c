"""Prepare a page for Lexbor, which knows no limits and no line numbers.

Lexbor's time grows with the square of the depth, so the depth is estimated before it runs, by
the rules for closing elements that HTML5 has. The tree itself is measured afterwards.
"""

import re
from collections.abc import Set
from html import escape
from typing import NamedTuple

from gittoads.errors import UnreadableError
from gittoads.formats.html.elements import BLOCKS, CELLS, HEADINGS, LISTS, VOID
from gittoads.formats.limits import MAX_ELEMENTS, MAX_NESTING, TOO_DEEP, too_many

LINE = "gittoads-source-line"  # the attribute that carries a start tag's line through the parser
_MAX_ESTIMATE = 2 * MAX_NESTING  # leaves room for the estimate to be too high
# Old pages leave a font open in each paragraph, which HTML5 nests ever deeper. Past so many, one
# ends with its paragraph.
_MAX_CARRIED = 16
# Others never close a font or a division at all. From this depth on, one that is open so many
# times already is closed by the next of its name, much as browsers flatten a deep tree.
_FLAT_FROM, _LEAST_REPEATS = 200, 8
_MAX_ATTRIBUTES = 1000  # Lexbor compares each with all those before it

_SPACE = r"\t\n\f\r "
_VALUE = rf""""[^"]*+"?|'[^']*+'?|[^{_SPACE}>]*+"""
_ATTRIBUTE = rf"[^{_SPACE}/>][^{_SPACE}/>=]*+(?:[{_SPACE}]*+=[{_SPACE}]*+(?:{_VALUE}))?"
_MARKUP = re.compile(
    rf"<(?P<end>/?)(?P<name>[a-zA-Z][^{_SPACE}/>]*+)"
    rf"(?P<rest>(?:[{_SPACE}/]++|{_ATTRIBUTE})*+)(?P<closed>>?)"
    r"|<!--(?:-?>|.*?(?:--!?>|\Z))|(?P<cdata><!\[CDATA\[)|<[!?/][^>]*+",
    re.DOTALL,
)
_RAW = {
    name: re.compile(rf"(?ai)</{name}[{_SPACE}/>]|\Z")
    for name in ("script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes")
} | {"plaintext": re.compile(r"\Z")}
_FORMATTING = {
    *("a", "b", "big", "code", "em", "font", "i", "nobr", "s", "small", "strike", "strong"),
    *("tt", "u"),
}
_RENAMED = {"frameset": "div", "frame": "embed"}  # after these, HTML5 throws away all text
_FOREIGN = {"svg", "math"}
_HTML_AGAIN = {"foreignobject", "desc", "title", "mi", "mo", "mn", "ms", "mtext", "annotation-xml"}
_LEAVES_FOREIGN = (HEADINGS | _FORMATTING) - {"a", "font"} | {
    *("blockquote", "body", "br", "center", "dd", "div", "dl", "dt", "embed", "head", "hr", "img"),
    *("li", "listing", "menu", "meta", "ol", "p", "pre", "ruby", "span", "sub", "sup", "table"),
    *("ul", "var"),
}
_MARKERS = CELLS | {"caption", "object", "applet", "marquee", "template"}
_SCOPE = _MARKERS | _HTML_AGAIN | {"table", "select"}
_SPECIAL = BLOCKS | _SCOPE | {"button", "noscript"}
_BLOCKS_OR_FORMATTING = _SPECIAL | _FORMATTING
_TABLE = {"table", "template"}
_GROUPS = {"thead", "tbody", "tfoot", "caption", "colgroup"}
_IN_TABLE = _GROUPS | CELLS | {"tr"}
_ITEM_SCOPE = _SPECIAL - {"address", "div", "p"}
_BUTTON_SCOPE = _SCOPE | {"button"}
_LIST_SCOPE = _SCOPE | LISTS
# What a start tag closes, and the elements past which it does not look.
_CLOSES = {
    "li": ({"li"}, _ITEM_SCOPE),
    **dict.fromkeys(("dd", "dt"), ({"dd", "dt"}, _ITEM_SCOPE)),
    **dict.fromkeys(CELLS, (set(CELLS), _TABLE)),
    "tr": ({"tr"}, _TABLE),
    **dict.fromkeys(_GROUPS, (_GROUPS, _TABLE)),
    "table": ({"table"}, _MARKERS),
    "button": ({"button"}, _SCOPE),
}
# These close one of their own kind only where it is the innermost element.
_REPLACES = {
    **dict.fromkeys(HEADINGS, HEADINGS),
    **dict.fromkeys(("rb", "rt", "rp"), frozenset(("rb", "rt", "rp"))),
    "option": frozenset(("option",)),
    "optgroup": frozenset(("option", "optgroup")),
}
_ONLY_IN = {"rb": "ruby", "rt": "ruby", "rp": "ruby", "optgroup": "select"}


class Scanned(NamedTuple):
    text: str
    lost: list[tuple[str, int]]  # what HTML5 throws away, with its line


class _Depth:
    """The open elements."""

    def __init__(self) -> None:
        self.elements = 0
        self._open: list[str] = []
        self._foreign: list[bool] = []
        # Unclosed formatting is opened again in each later block, up to the end of its cell.
        self._carried: list[list[str]] = [[]]
        self.to_close = ""  # end tags for what is flattened, or is not to be carried on
        self._flattened: list[tuple[int, str]] = []  # closed before their end tags, with depths
        self._unwound = 0  # of those, since the last start tag

    @property
    def in_foreign(self) -> bool:
        return bool(self._foreign) and self._foreign[-1]

    def start(self, name: str, rest: str) -> None:
        self._unwound = 0
        while name in _LEAVES_FOREIGN and self.in_foreign:
            self._cut(len(self._open) - 1)
        self.elements += 1
        if self.in_foreign or name in _FOREIGN:
            if not rest.endswith("/"):
                self._push(name, name not in _HTML_AGAIN)
            return
        if name in ("html", "head", "body") or (name == "form" and name in self._open):
            return
        if name in _IN_TABLE and _TABLE.isdisjoint(self._open):
            return
        if name in ("select", "input") and (index := self._find({"select"}, _SCOPE)) is not None:
            self._cut(index)
            return
        if name in _CLOSES:
            self._close(*_CLOSES[name])
        if name in BLOCKS and "p" in self._open:
            self._close({"p"}, _BUTTON_SCOPE)
        if name in _REPLACES and _ONLY_IN.get(name) in (None, *self._open):
            while self._open and self._open[-1] in _REPLACES[name]:
                self._cut(len(self._open) - 1)
        if name in ("a", "nobr"):
            self.end(name)
        if name not in VOID:
            if len(self._open) >= _FLAT_FROM:
                self._flatten(name)
            self._push(name, False)

    def _flatten(self, name: str) -> None:
        index = self._find({name}, _SCOPE)
        if index is None or name in _SCOPE or name in _IN_TABLE:
            return
        closed = self._open[index:]
        if all(self._open.count(inner) >= _LEAST_REPEATS for inner in set(closed) - {"a"}):
            self.to_close += "".join(f"</{inner}>" for inner in reversed(closed))
            del self._open[index:], self._foreign[index:]
            self._flattened += [(index, inner) for inner in closed]

    def ends_flattened(self, name: str) -> bool:
        """Whether an end tag is that of an element which is closed already."""
        while self._flattened and self._flattened[-1][0] > len(self._open):
            self._flattened.pop()
        if self._flattened[-1:] != [(len(self._open), name)]:
            return False
        self._flattened.pop()
        self._unwound += 1
        if len(self._open) + self._unwound > MAX_NESTING:  # it was meant to be so deep
            raise UnreadableError(TOO_DEEP)
        return True

    def end(self, name: str) -> None:
        if name in self._carried[-1] and name not in self._open:
            self._carried[-1].remove(name)
        if self._open and self._open[-1] == name:
            self._cut(len(self._open) - 1)
        elif name in HEADINGS:
            self._close(HEADINGS, _SCOPE)
        elif name not in self._open:
            return
        elif name in _FORMATTING:  # blocks and formatting in it stay open
            index = self._find({name}, _SCOPE)
            if index is not None and _BLOCKS_OR_FORMATTING.isdisjoint(self._open[index + 1 :]):
                self._cut(index)
            elif index is not None:
                del self._open[index], self._foreign[index]
        elif name == "form":
            index = self._open.index(name)
            del self._open[index], self._foreign[index]
        elif name in _IN_TABLE or name == "table":
            self._close({name}, _TABLE)
        elif name == "template" or name in _FOREIGN:
            self._close({name}, set() if name == "template" else BLOCKS)
        else:
            scope = {"li": _LIST_SCOPE, "p": _BUTTON_SCOPE}.get(name, _SCOPE)
            self._close({name}, scope if name in _SPECIAL and name not in _HTML_AGAIN else _SPECIAL)

    def _push(self, name: str, foreign: bool) -> None:
        self._open.append(name)
        self._foreign.append(foreign)
        if name in _MARKERS:
            self._carried.append([])
        if len(self._open) > _MAX_ESTIMATE:
            raise UnreadableError(TOO_DEEP)

    def _find(self, names: Set[str], scope: Set[str]) -> int | None:
        for index in range(len(self._open) - 1, -1, -1):
            if self._open[index] in names:
                return index
            if self._open[index] in scope:
                break
        return None

    def _close(self, names: Set[str], scope: Set[str]) -> None:
        if (index := self._find(names, scope)) is not None:
            self._cut(index)

    def _cut(self, index: int) -> None:
        closed = self._open[index:]
        del self._open[index:], self._foreign[index:]
        if not _MARKERS.isdisjoint(closed):
            del self._carried[-sum(name in _MARKERS for name in closed) :]
            return
        for name in filter(_FORMATTING.__contains__, reversed(closed[1:])):
            if len(self._carried[-1]) < _MAX_CARRIED:
                self._carried[-1].append(name)
            else:
                self.to_close += f"</{name}>"
        self.elements += len(self._carried[-1])


def scan(text: str, as_xml: bool) -> Scanned:
    """`as_xml` is for XHTML that is not well-formed: its CDATA and empty tags keep their sense."""
    depth, lost = _Depth(), []
    parts: list[str] = []
    merged: set[str] = set()
    at = copied = counted = marked = 0
    line = 1

    def replace(start: int, end: int, new: str) -> None:
        nonlocal copied
        parts.extend((text[copied:start], new))
        copied = end

    while match := _MARKUP.search(text, at):
        at = match.end()
        if match["cdata"]:
            is_text = as_xml or depth.in_foreign
            end = text.find("]]>" if is_text else ">", at)
            end = len(text) if end < 0 else end
            if is_text:
                replace(match.start(), end + 3, escape(text[at:end]))
            at = end + 3 * is_text
        if not match["name"]:
            depth.elements += 1
            continue
        name, rest = match["name"].lower(), match["rest"]
        line += text.count("\n", counted, match.start())
        counted = match.start()
        if not match["closed"] or (match["end"] and rest.strip(" \t\r\n/")):
            lost.append((match[0], line))
        if name in ("html", "body"):  # each such tag adds its attributes to the first one
            merged.update(re.findall(_ATTRIBUTE, rest))
        own = re.findall(_ATTRIBUTE, rest) if len(rest) > 2 * _MAX_ATTRIBUTES else ()
        if max(len(own), len(merged)) > _MAX_ATTRIBUTES:
            raise UnreadableError(f"an element has more than {_MAX_ATTRIBUTES:,} attributes")
        name = _RENAMED.get(name, name)
        is_html = not (depth.in_foreign or match["end"] or name in _FOREIGN)
        if match["end"] and depth.ends_flattened(name):
            replace(*match.span(), f"<{name}></{name}>")  # so that it closes no other
            continue
        depth.end(name) if match["end"] else depth.start(name, rest)
        if depth.to_close:
            replace(match.start(), match.start(), depth.to_close)
            depth.to_close = ""
        if match["name"].lower() in _RENAMED:
            replace(*match.span("name"), name)
        # The parser compares the attributes of formatting elements, so those get no mark.
        if line != marked and not match["end"] and name not in _FORMATTING:
            replace(match.end("name"), match.end("name"), f' {LINE}="{line}"')
            marked = line
        if as_xml and is_html and rest.endswith("/") and name not in VOID:
            replace(at, at, f"</{name}>")
            depth.end(name)
        elif is_html and name in _RAW and (end_tag := _RAW[name].search(text, at)):
            if name == "style" and not end_tag[0]:  # it swallows the rest of the page
                lost.append((text[at:], line))
            at = end_tag.start()
        if depth.elements > MAX_ELEMENTS:
            raise UnreadableError(too_many(MAX_ELEMENTS))
    return Scanned("".join([*parts, text[copied:]]), lost)
