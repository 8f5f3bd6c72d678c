"""Provisions and their items as the elements of each XML schema have them."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lxml import etree

Element = etree._Element


class Schema(NamedTuple):
    """XPath expressions without namespaces. All but the first start at a provision or an item."""

    provisions: str
    label: str
    text: str
    items: tuple[str, ...] = ()
    marker: str = "num"
    caption: str = "''"
    allowed: str = "/none"  # may be sections, and need not be


_NOTES = ("authorialNote", "Nota", "NOTE", "meta-data", "footnote", "sidenote")
_FIRST = ("Stk", "Paragraph", "subsection")  # may be cited by a number that is not printed
_US_ITEMS = ("subsection", "paragraph", "subparagraph", "clause", "subclause")
SCHEMAS = {
    "ch-constitution.xml": Schema("//article", "num", ".//paragraph//p", ("paragraph", "item")),
    "fi-law.xml": Schema("//section", "num", ".//p", ("subsection", "paragraph", "subparagraph")),
    "dk-2024-62.xml": Schema(
        "//Paragraf[not(ancestor::Ikraft)]",
        "Explicatus",
        ".//Char",
        ("Stk", "Indentatio"),
        "Explicatus",
        allowed="//Ikraft//Paragraf | //IkraftCentreretParagraf",
    ),
    "eu-2024-903-formex.xml": Schema(
        "//CONSID/NP | //ARTICLE",
        "NO.P | TI.ART",
        ".//TXT | .//P | .//ALINEA[not(P)]",
        ("PARAG", "NP"),
        "NO.PARAG | NO.P",
    ),
    "ie-environment.xml": Schema("//sect", "number", "p", caption="title"),
    "jp-administrative-procedure.xml": Schema(
        "//Article",
        "ArticleTitle",
        ".//Sentence",
        ("Paragraph", "Item", "Subitem1"),
        "ParagraphNum | ItemTitle | Subitem1Title",
        "ArticleCaption",
    ),
    "nl-rijkswet.xml": Schema(
        "//artikel", "concat(kop/label, ' ', kop/nr)", ".//al", ("lid",), "lidnr"
    ),
    # The Convention's articles are Chapter elements, and their paragraphs are P1.
    "uk-human-rights.xml": Schema(
        "//P1[not(ancestor::Chapter)] | //Schedule//Chapter",
        "Pnumber | Number",
        ".//Text",
        ("P1", "P2", "P3", "P4", "ListItem"),
        "Pnumber | @NumberOverride",
    ),
    "en-us-hr2157-uslm": Schema(
        "//section[num][not(ancestor::quotedContent)]", "num", ".//content | .//chapeau", _US_ITEMS
    ),
    "en-us-hr8752": Schema(
        "//section[normalize-space(enum)][not(ancestor::quoted-block)]",
        "enum",
        ".//text",
        _US_ITEMS,
        "enum",
    ),
    "he-knesset-elections-akn": Schema(
        "//point[normalize-space(num)][not(ancestor::point)][not(starts-with(num, '('))]",
        "num",
        ".//p",
        ("point",),
        allowed="//point[not(ancestor::point)][starts-with(num, '(')]",
    ),
}


class Spot(NamedTuple):
    position: int  # of the element, in document order
    label: str
    markers: set[tuple[str, ...]]  # each is right


def schema_of(path: Path) -> Schema:
    return SCHEMAS.get(path.name) or SCHEMAS[path.parent.name]


def parse(path: Path) -> "etree._ElementTree[Element]":
    return etree.parse(path, etree.XMLParser(resolve_entities=False))


def simplified(path: Path) -> Element:
    """Without namespaces and notes; each element knows its place in the file as `position`."""
    root = parse(path).getroot()
    for index, element in enumerate(root.iter(etree.Element)):
        element.tag = etree.QName(element).localname
        element.set("position", str(index))
    for element in root.iter("afada", "ifada", "Efada"):  # Irish accents are empty elements
        element.text = str(element.tag)[0]
    etree.strip_elements(root, *_NOTES, with_tail=False)
    return root


def string(element: Element, expression: str) -> str:
    return str(element.xpath(f"normalize-space({expression})"))


def spots(path: Path) -> Iterator[Spot]:
    """Each element of running text in a provision, with the markers of the items around it."""
    schema = schema_of(path)
    for provision in simplified(path).xpath(schema.provisions) if schema.items else ():
        for element in provision.xpath(schema.text):
            around = list(element.iterancestors())
            around = around[: around.index(provision)][::-1]
            # Quoted law, and the transitional provisions that Switzerland keeps in one article.
            if any(e.tag in ("quotedContent", "quoted-block", "subdivision") for e in around):
                continue
            # One UK section sets its numerals beside the lettered point that they belong to.
            if any(e.get("NumberOverride") in ("i", "ii", "iii") for e in around):
                continue
            printed: list[str] = []
            counted: list[str] = []
            for item in (e for e in around if e.tag in schema.items):
                marker = re.sub(r"^Stk\.|\W", "", string(item, schema.marker))
                if marker:
                    printed.append(marker)
                    counted.append(marker)
                elif item.tag in _FIRST:
                    before = list(item.itersiblings(item.tag, preceding=True))
                    counted.append(str(len(before) + 1))
            label = string(provision, schema.label)
            yield Spot(int(element.attrib["position"]), label, {tuple(printed), tuple(counted)})
