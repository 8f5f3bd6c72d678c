"""Legislative XML: Akoma Ntoso, USLM, US bill XML, and any other schema by its shape."""

import html
import re

from lxml import etree

from gittoads.characters import tidy
from gittoads.formats.extract import Extract
from gittoads.formats.outline import Look, Outline
from gittoads.formats.safe_xml import Element, name_of, parse
from gittoads.labels import Heading, split_heading


def _names(names: str) -> frozenset[str]:
    return frozenset(names.lower().split())


_METADATA = _names("meta metadata metadaten meta-data BIB.INSTANCE")
_NUMBERS = _names("num enum number Pnumber nr no enbez label TI.ART NO.PARAG NO.P gliederungsbez")
_TITLES = _names("heading header title titel STI.ART caption rubrica gliederungstitel marginalnote")
_PROVISIONS = _names(
    "article section rule recital artikel articolo articulo norm P1 regulation CONSID"
    " ArticleTitle paragraf P1group"
)
_DIVISIONS = _names(
    "book tome part subpart title subtitle division subdivision chapter subchapter appendix annex"
    " schedule attachment hoofdstuk afdeling appropriations appropriations-major"
    " appropriations-intermediate appropriations-small"
)
# Text quoted from another law, or listed in a table of contents, opens no section of this one.
_QUOTING = _names("quotedStructure quotedContent quoted-block embeddedStructure toc BlockAmendment")
_INLINE = _names(
    "i b u em strong span sub sup a ref rref mref inline italic bold term def abbr ins date"
    " external-xref internal-xref quote quotedText amendingAction shortTitle short-title"
    " headingText Emphasis Citation Addition Substitution HT Superior Inferior"
)
_SHIFTS: dict[str, Look] = {
    "sup": "raised",
    "superior": "raised",
    "sub": "lowered",
    "inferior": "lowered",
}
_STRUCK = _names("del deleted-phrase Repeal")
_CELLS = _names("td th entry cell")
_SPACED = _names("br eol eop linebreak pagebreak proviso") | _CELLS
_NOTES = _names("authorialNote footnote note")
_BLOCKS = _names(
    "p text content list paragraph subsection subparagraph clause point item chapeau dt dd li"
)
_APART = _SPACED | _NOTES | _BLOCKS | _NUMBERS | _TITLES


def read_xml(text: str) -> Extract:
    try:
        root = parse(text.lstrip().encode(), encoding="utf-8")
    except etree.XMLSyntaxError as error:
        cause = error.msg.split("\n")[0]
        return Extract(text, malformed=True, notices=(f"malformed XML, compared as text: {cause}",))
    if _name(root) == "html":
        from gittoads.formats.html import read_html

        return read_html(text)
    walker = _Walker(root)
    walker.walk(root, inline=False, in_provision=False)
    if dtd := root.getroottree().docinfo.internalDTD:  # they may have been left as names
        walker.metadata += [
            f"entity {entity.name}: {tidy(entity.content or '')}" for entity in dtd.entities()
        ]
    for line in walker.metadata:
        walker.outline.aside("metadata", line, 0)
    return walker.outline.extract("XML")._replace(headings_complete=walker.provisions > 0)


def _name(element: Element) -> str:
    return name_of(element).lower()


def _text(element: Element | None) -> str:
    return "" if element is None else tidy("".join(element.itertext()))


def _child(element: Element, names: frozenset[str]) -> Element | None:
    """A number or title, looked for in the first children and in a wrapper such as `kop`."""
    for child in element[:4]:
        name = _name(child)
        if name in names and not any(_name(inner) in _NUMBERS for inner in child[:1]):
            return child
        if name in ("kop", "metadaten") and (inner := _child(child, names)) is not None:
            return inner
    return None


def _number_first(element: Element) -> list[Element]:
    """A marginal title may stand before the number; a heading is read as label, then title."""
    children = list(element)
    if len(children) > 1 and _name(children[0]) in _TITLES and _name(children[1]) in _NUMBERS:
        children[:2] = children[1::-1]
    return children


class _Walker:
    def __init__(self, root: Element) -> None:
        self.outline = Outline()
        self.metadata: list[str] = []
        self.provisions = 0
        self._root = root
        self._bill = _name(root) in ("bill", "resolution", "amendment-doc") and "}" not in str(
            root.tag
        )
        # Where there are articles, a `section` is a group of them.
        has_articles = any(_name(element) == "article" for element in root.iter())
        self._provision_names = _PROVISIONS - {"section"} if has_articles else _PROVISIONS

    def walk(self, element: Element, inline: bool, in_provision: bool) -> None:
        name, outline = _name(element), self.outline
        if not name:  # an entity that only the DTD could define
            outline.write(html.unescape(element.text or ""))
            return
        if name in _METADATA:
            # German federal law keeps a provision's number and title among its metadata.
            heading = _NUMBERS | _TITLES if _child(element, _NUMBERS) is not None else frozenset()
            for child in element:
                if _name(child) in heading:
                    self.walk(child, inline=False, in_provision=True)
                else:
                    self._describe(child)
            self.metadata += [f"{name}: {text}"] if (text := tidy(element.text or "")) else []
            return
        if name in _STRUCK or element.get("changed") == "deleted":
            return
        if len(element) > 1 and all(_name(cell) in _CELLS and len(cell) < 2 for cell in element):
            for cell in outline.row(element, element.sourceline):
                self.walk(cell, inline=True, in_provision=True)
            return
        if name == "p1group" and (number := element.find("{*}P1/{*}Pnumber")) is not None:
            element.insert(0, number)  # UK legislation has the title outside the section
        if status := element.get("status") or element.get("Status"):
            self.metadata.append(f"status of {name} {_text(_child(element, _NUMBERS))}: {status}")
        if not in_provision and not inline:
            in_provision = self._open_section(element, name)
        block = not inline and name not in _INLINE and name not in _SPACED
        gap = " " if name in _APART else ""
        if block:
            outline.close()
        outline.write(gap)
        outline.write(self._printed_before(element, name), element.sourceline)
        outline.write(element.text, element.sourceline, _SHIFTS.get(name, ""))
        has_text = any(t and not t.isspace() for t in (element.text, *(c.tail for c in element)))
        mixed = inline or has_text
        # Inside a sentence, an element that holds only other elements is a list or the like.
        between = (
            " " if inline and not has_text and len(element) > 1 and name not in _INLINE else ""
        )
        for child in element if mixed else _number_first(element):
            in_line = mixed and _name(child) not in _QUOTING
            apart = between if _name(child) not in _INLINE else ""
            outline.write(apart)
            self.walk(child, in_line, in_provision or name in _QUOTING)
            outline.write(apart)
            outline.write(child.tail, child.sourceline)
        outline.write("”" if name == "quote" and self._bill else gap)
        if block and name in _NUMBERS:
            outline.hold()
        elif block:
            outline.close()

    def _printed_before(self, element: Element, name: str) -> str:
        """US bill XML leaves `Sec.`, `Title` and quotation marks to its style sheet."""
        parent = element.getparent()
        if not self._bill or parent is None:
            return ""
        if name == "enum" and _text(element) and _name(parent) in _DIVISIONS | {"section"}:
            return "Sec. " if _name(parent) == "section" else f"{_name(parent).capitalize()} "
        return "“" if name == "quote" else ""

    def _open_section(self, element: Element, name: str) -> bool:
        """Start a section if the element is one. Return whether it is a provision."""
        if (
            element is self._root
            or not len(element)
            or name in _BLOCKS - {"paragraph", "point", "clause"}
        ):
            return False
        number, title = _child(element, _NUMBERS), _text(_child(element, _TITLES))
        label = (
            "" if number is None else self._printed_before(number, _name(number)) + _text(number)
        )
        if number is not None and _name(number) == "label":  # <label>Artikel</label><nr>1</nr>
            following = number.getnext()
            if following is not None and _name(following) in _NUMBERS:
                label += f" {_text(following)}"
        if name in _DIVISIONS or (name == "section" and name not in self._provision_names):
            if label or title:
                self.outline.heading(Heading(label, title) if label else split_heading(title))
            return False
        # Any other numbered unit outside a provision is one, unless it is numbered like a list.
        if not label or (name not in self._provision_names and re.match(r"\(|\w\)", label)):
            if name in self._provision_names and title:
                self.outline.heading(split_heading(title))
            return False
        self.outline.heading(Heading(label, title))
        holds_provisions = name not in self._provision_names and any(
            _name(inner) in self._provision_names for inner in element.iter()
        )
        self.provisions += not holds_provisions
        return not holds_provisions

    def _describe(self, metadata: Element) -> None:
        for element in metadata.iter():
            values = [tidy(element.text or ""), *map(str, element.attrib.values())]
            if name_of(element) and any(values):
                self.metadata.append(f"{name_of(element)}: {' '.join(filter(None, values))}")
