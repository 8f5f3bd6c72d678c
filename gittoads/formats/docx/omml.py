"""Word's equations as one line of text. An element without a rule gives its content."""

import re
from collections import defaultdict
from collections.abc import Callable

from gittoads.formats import equations
from gittoads.formats.docx.characters import bare_text, characters
from gittoads.formats.docx.markup import DELETIONS, DRAWINGS, attribute, find, is_on
from gittoads.formats.docx.styles import RunFormat
from gittoads.formats.docx.writer import GONE, Writer
from gittoads.formats.safe_xml import Element, name_of

_TOKEN = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d]+|\S")
_INVISIBLE_OPERATORS = dict.fromkeys(range(0x2061, 0x2065), " ")
_STRIKES = ("strikeH", "strikeV", "strikeBLTR", "strikeTLBR")
_ARGUMENTS = ("e", "num", "den", "sub", "sup", "deg", "lim", "fName")
_STRUCTURES = {"f", "sSub", "sSup", "sSubSup", "sPre", "rad", "nary", "limLow", "limUpp", "d"}
_STRUCTURES |= {"func", "acc", "bar", "groupChr", "eqArr", "borderBox", "phant", "m"}


class Equation:
    def __init__(
        self,
        writer: Writer,
        format_of: Callable[[Element], RunFormat],
        read_other: Callable[[Element], None],
    ) -> None:
        """`read_other` is given what is no part of the formula, such as the call of a note."""
        self._writer = writer
        self._format_of = format_of
        self._read_other = read_other

    def read(self, element: Element) -> str:
        """Spaced as MathML is. Null characters enclose the structures, which are spaced already."""
        parts = self._content(element).translate(_INVISIBLE_OPERATORS).split("\0")
        spaced = (part if n % 2 else " ".join(_TOKEN.findall(part)) for n, part in enumerate(parts))
        return " ".join(" ".join(spaced).split())

    def _content(self, element: Element, fonts: tuple[str, str] | None = None) -> str:
        pieces = [(element.text or "").strip()]
        for child in element:
            pieces += self._piece(child, fonts), (child.tail or "").strip()
        return "".join(pieces)

    def _piece(self, element: Element, fonts: tuple[str, str] | None) -> str:
        name = name_of(element)
        if (text := characters(name, element, fonts)) is not None:
            return text
        if name in _STRUCTURES:
            return f"\0{self._structure(name, element)}\0"
        if name == "r":
            own = self._format_of(element)
            if own.look not in GONE:
                return self._content(element, own.fonts)
            self._writer.aside(GONE[own.look], self._content(element, own.fonts).replace("\0", " "))
        elif name in DELETIONS:
            self._writer.aside("struck", bare_text(element))
        elif name.endswith("Reference") or name in DRAWINGS:
            self._read_other(element)
        elif not name.endswith("Pr"):
            return self._content(element) + " " * (name == "oMath")
        return ""

    def _structure(self, name: str, element: Element) -> str:
        own = find(element, f"{name}Pr")
        found: dict[str, list[str]] = defaultdict(list)
        rows = []
        for child in element:
            key = name_of(child)
            if name == "m" and key == "mr":
                rows.append(
                    [self.read(cell) for cell in child if name_of(cell) == "e" or len(cell)]
                )
            elif key in _ARGUMENTS:
                found[key].append(self.read(child))
            else:
                found[""].append(self._piece(child, None).replace("\0", " "))
        if find(own, "ctrlPr/del") is not None:  # its content may have been kept
            name = ""
        text = equations.matrix(rows) if rows else _arranged(name, own, found)
        return " ".join([text, *(piece for pieces in found.values() for piece in pieces)])


def _arranged(name: str, own: Element | None, found: dict[str, list[str]]) -> str:
    """The arguments that it uses are taken out of `found`."""

    def take(key: str) -> str:
        return " ".join(found.pop(key, ()))

    def sign(key: str, default: str) -> str:
        given = attribute(find(own, key))
        return default if given is None else given

    match name:
        case "f" if sign("type", "bar") == "noBar":
            text = f"{take('num')}; {take('den')}"
        case "f":
            text = equations.fraction(take("num"), take("den"))
        case "sSub" | "sSup" | "sSubSup":
            text = equations.scripted(_base(take("e")), take("sub"), take("sup"))
        case "sPre":
            text = equations.scripted("", take("sub"), take("sup")) + take("e")
        case "rad":
            text = equations.root(take("e"), take("deg"))
        case "nary":
            text = equations.scripted(sign("chr", "∫"), take("sub"), take("sup")) + take("e")
        case "limLow":
            text = equations.scripted(_base(take("e")), take("lim"))
        case "limUpp":
            text = equations.scripted(_base(take("e")), above=take("lim"))
        case "d":
            inner = f"{sign('sepChr', '|')} ".join(found.pop("e", ()))
            text = f"{sign('begChr', '(')} {inner} {sign('endChr', ')')}"
        case "acc":
            text = equations.scripted(_base(take("e")), above=sign("chr", "\u0302"))
        case "bar" | "groupChr":
            mark = "‾" if name == "bar" else sign("chr", "⏟")
            marks = ("", mark) if sign("pos", "bot") == "top" else (mark, "")
            text = equations.scripted(_base(take("e")), *marks)
        case "eqArr":
            text = "; ".join(row.replace("&", "") for row in found.pop("e", ()))
        case "borderBox" if any(is_on(find(own, strike)) for strike in _STRIKES):
            text = f"cancel({take('e')})"
        case "phant" if find(own, "show") is not None and not is_on(find(own, "show")):
            text = f"phantom({take('e')})"
        case _:
            text = ""
    return text


def _base(text: str) -> str:
    return f"({text})" if " " in text and not text.endswith(")") else text
