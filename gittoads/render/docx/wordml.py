"""Build WordprocessingML in the order that ECMA-376 gives, since Word refuses any other."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from itertools import groupby
from unicodedata import bidirectional

from lxml import etree

from gittoads.formats.docx.markup import find
from gittoads.formats.safe_xml import Element, name_of
from gittoads.render.escape import safe_line

TRANSITIONAL = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_NOT_IN_XML = {0xFFFE: "<U+FFFE>", 0xFFFF: "<U+FFFF>"}

# The children of each element that `put` is used on. What is not listed comes after them.
_ORDERS = {
    parent: {name: rank for rank, name in enumerate(names.split())}
    for parent, names in {
        "p": "pPr",
        "r": "rPr",
        "tr": "tblPrEx trPr",
        "pPr": """
            pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr
            suppressLineNumbers pBdr shd tabs suppressAutoHyphens kinsoku wordWrap overflowPunct
            topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd snapToGrid spacing ind
            contextualSpacing mirrorIndents suppressOverlap jc textDirection textAlignment
            textboxTightWrap outlineLvl divId cnfStyle rPr sectPr pPrChange
        """,
        "rPr": """
            ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline
            shadow emboss imprint noProof snapToGrid vanish webHidden color spacing w kern position
            sz szCs highlight u effect bdr shd fitText vertAlign rtl cs em lang eastAsianLayout
            specVanish oMath
        """,
    }.items()
}


class WordML:
    """Makes elements in one namespace; a Strict document has its own."""

    def __init__(self, namespace: str = TRANSITIONAL) -> None:
        self.namespace = namespace
        self._prefix, self._names = f"{{{namespace}}}", {"w": namespace}

    def __call__(self, name: str, /, *children: Element, **attributes: object) -> Element:
        """The children are taken in the order given."""
        element = etree.Element(self._prefix + name, nsmap=self._names)
        for key, value in attributes.items():
            self.set(element, key, value)
        element.extend(children)
        return element

    def set(self, element: Element, key: str, value: object) -> None:
        element.set(self._prefix + key, as_text(str(value)))

    def adopted(self, foreign: Element) -> Element:
        """A copy of another file's element, in this namespace and without extensions."""
        own = str(foreign.tag).removesuffix(name_of(foreign))
        children = (self.adopted(child) for child in foreign.iterchildren(f"{own}*"))
        given = ((str(key), text) for key, text in foreign.items())
        kept = {key.removeprefix(own): text for key, text in given if key.startswith(own)}
        return self(name_of(foreign), *children, **kept)

    def child(self, parent: Element, name: str) -> Element:
        """The one that is there, or else a new one."""
        found = find(parent, name)
        return put(parent, self(name)) if found is None else found

    def text(self, text: str, name: str = "t") -> Element:
        element = self(name)
        element.text = as_text(text)
        element.set(_SPACE, "preserve")
        return element

    def runs(self, text: str, properties: Element | None = None) -> Iterator[Element]:
        """Text that stays text. Word must be told which of it runs from right to left."""
        for is_leftward, part in _by_direction(text):
            run = self("r")
            if properties is not None:
                run.append(deepcopy(properties))
                remove(run[0], "rtl")
            if is_leftward:
                put(self.child(run, "rPr"), self("rtl"))
            run.append(self.text(part))
            yield run

    def paragraph(self, runs: Iterable[Element], style: str = "", text: str = "") -> Element:
        """`text` decides its direction."""
        paragraph = self("p", *runs)
        if style:
            put(self.child(paragraph, "pPr"), self("pStyle", val=style))
        if _runs_leftward(text):
            put(self.child(paragraph, "pPr"), self("bidi"))
        return paragraph

    def plain(self, text: str, style: str = "") -> Element:
        return self.paragraph(self.runs(text), style, text)


def as_text(text: str) -> str:
    """With the characters that XML cannot hold, or that would act on the page, spelled out."""
    return text if text.isprintable() else safe_line(text).translate(_NOT_IN_XML)


def put(parent: Element, child: Element) -> Element:
    """Add a child at its place, after any of the same name."""
    ranks = _ORDERS[name_of(parent)]
    rank = ranks[name_of(child)]
    later = (at for at, other in enumerate(parent) if ranks.get(name_of(other), len(ranks)) > rank)
    parent.insert(next(later, len(parent)), child)
    return child


def prepend(paragraph: Element, content: Iterable[Element]) -> None:
    at = int(find(paragraph, "pPr") is not None)
    paragraph[at:at] = list(content)


def remove(parent: Element | None, *names: str) -> None:
    if parent is not None:
        for child in [child for child in parent if name_of(child) in names]:
            parent.remove(child)


def detach(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def _runs_leftward(text: str) -> bool:
    """Whether most of its letters do."""
    if text.isascii():
        return False
    kinds = [bidirectional(char) for char in text]
    return kinds.count("R") + kinds.count("AL") > kinds.count("L")


def _by_direction(text: str) -> Iterator[tuple[bool, str]]:
    """Spaces and punctuation go with the letters before them, or else with the first."""
    if max(text, default=" ") < "\u0590":
        yield False, text
        return
    kinds = [bidirectional(char) for char in text]
    last = next((kind != "L" for kind in kinds if kind in ("L", "R", "AL")), False)
    directions = [last := kind != "L" if kind in ("L", "R", "AL") else last for kind in kinds]
    done = 0
    for is_leftward, group in groupby(directions):
        size = len(list(group))
        yield is_leftward, text[done : done + size]
        done += size
