"""Word's equations as one line of text. An element without a rule gives its content."""

from collections import defaultdict
from collections.abc import Callable

from gittoads.formats.docx.characters import bare_text, characters
from gittoads.formats.docx.markup import DELETIONS, DRAWINGS, attribute, find
from gittoads.formats.docx.styles import RunFormat
from gittoads.formats.docx.writer import Writer
from gittoads.formats.office_math import ARGUMENTS, arranged, spaced
from gittoads.formats.run_writer import GONE
from gittoads.formats.safe_xml import Element, name_of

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
        return spaced(self._content(element))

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
        settings = {name_of(item): attribute(item) or "" for item in (() if own is None else own)}
        found: dict[str, list[str]] = defaultdict(list)
        for child in element:
            key = name_of(child)
            if key == "mr":
                found[key].append(self._structure(key, child).strip())
            elif key in ARGUMENTS:
                found[key].append(self.read(child))
            else:
                found[""].append(self._piece(child, None).replace("\0", " "))
        if find(own, "ctrlPr/del") is not None:  # its content may have been kept
            name = ""
        return arranged(name, settings, found)
