"""A clean document on A4, with styles for headings and points."""

from collections.abc import Iterator

from lxml import etree

from gittoads.formats.safe_xml import Element
from gittoads.render.docx.package import WORD_TYPE, Parts
from gittoads.render.docx.wordml import WordML, as_text

MAX_HEADING_LEVEL = 6
MAX_POINT_DEPTH = 6
PAGE = {"w": 11906, "h": 16838}  # in twentieths of a point, as all measures here
MARGIN = 1304
POINT_INDENT = 567
_HEADING_SIZES = (30, 26, 24, 22, 22, 22)  # in half points
_CORE = "http://schemas.openxmlformats.org/package/2006/metadata/core-properties"
_CORE_KIND = "http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties"
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"
_WORD_SETTINGS = "http://schemas.microsoft.com/office/word"
_WORD_2013 = 15  # without it, Word opens the file in compatibility mode


def blank(title: str) -> tuple[Parts, Element]:
    """The package, and the last element of its body: content goes before that.

    The paragraph styles are `Title`, `Note`, `Heading1` and on, and `Point1` and on.
    """
    w = WordML()
    margins = dict.fromkeys(("top", "right", "bottom", "left"), MARGIN)
    end = w("sectPr", w("pgSz", **PAGE), w("pgMar", **margins, header=709, footer=709, gutter=0))
    parts = Parts("word/document.xml", w)
    root = w("document", w("body", end))
    parts.add(parts.main, root, WORD_TYPE.format("document.main"), "officeDocument", "")
    parts.add_to_main("styles", w("styles", *_styles(w)))
    mode = w("compatSetting", name="compatibilityMode", uri=_WORD_SETTINGS, val=_WORD_2013)
    parts.add_to_main("settings", w("settings", w("compat", mode)))
    core = etree.Element(f"{{{_CORE}}}coreProperties", nsmap={"cp": _CORE, "dc": _DUBLIN_CORE})
    etree.SubElement(core, f"{{{_DUBLIN_CORE}}}title").text = as_text(title)
    content_type = "application/vnd.openxmlformats-package.core-properties+xml"
    parts.add("docProps/core.xml", core, content_type, _CORE_KIND, "")
    return parts, end


def _styles(w: WordML) -> Iterator[Element]:
    def size(half_points: int) -> tuple[Element, Element]:
        return w("sz", val=half_points), w("szCs", val=half_points)

    def style(key: str, name: str, paragraph: list[Element], run: list[Element]) -> Element:
        content = w("basedOn", val="Normal"), w("qFormat"), w("pPr", *paragraph), w("rPr", *run)
        return w("style", w("name", val=name), *content, type="paragraph", styleId=key)

    fonts = w("rFonts", **dict.fromkeys(("ascii", "hAnsi", "cs"), "Times New Roman"))
    spacing = w("spacing", after=120, line=264, lineRule="auto")
    yield w(
        "docDefaults",
        w("rPrDefault", w("rPr", fonts, *size(22))),
        w("pPrDefault", w("pPr", spacing)),
    )
    yield w(
        "style",
        w("name", val="Normal"),
        w("qFormat"),
        type="paragraph",
        default=1,
        styleId="Normal",
    )
    yield style(
        "Title", "Title", [w("keepNext"), w("spacing", after=240)], [w("b"), w("bCs"), *size(36)]
    )
    yield style("Note", "Note", [], [w("i"), w("iCs"), w("color", val="595959")])
    for level, half_points in enumerate(_HEADING_SIZES, 1):
        layout = [w("keepNext"), w("spacing", before=240, after=80), w("outlineLvl", val=level - 1)]
        looks = [w("b"), w("bCs"), *size(half_points)]
        yield style(f"Heading{level}", f"heading {level}", layout, looks)
    for depth in range(1, MAX_POINT_DEPTH + 1):
        yield style(f"Point{depth}", f"Point {depth}", [w("ind", left=depth * POINT_INDENT)], [])
