"""What an element hands down to all that is inside it."""

from typing import NamedTuple

from gittoads.formats.css_tag import Tag, pixels
from gittoads.formats.html.elements import (
    BLOCKS,
    HEADINGS,
    LISTS,
    PREFORMATTED,
    keeps_lines,
    text_of,
)
from gittoads.formats.html.numbering import list_style
from gittoads.formats.outline import Look
from gittoads.formats.symbols import is_symbol_font

_BOXES = {
    *("img", "svg", "math", "input", "button", "select", "option", "textarea", "iframe", "object"),
    *("embed", "video", "audio", "canvas", "meter", "progress", "marquee", "foreignobject"),
}
# What the style sheet of legislation.gov.uk sets apart: numbers, extents and the marks of notes.
_APART_CLASSES = {"LegDS", "LegExtentRestriction", "LegCommentaryLink", "LegCommentaryType"}
_USUAL_INDENT = 40  # in pixels, as all browsers have it
_PIXELS_PER_LEVEL = 10
_LEAST_GAP = 3  # in pixels. Less is the padding of a highlight, which may be on part of a word.


class Context(NamedTuple):
    look: Look = ""
    invisible: bool = False
    sizeless: bool = False
    preformatted: bool = False
    font: str = ""  # if it is a symbol font
    list_style: str = "disc"
    depth: int = 0
    counted: bool = True  # whether lists and counters count here
    outside: bool = False  # of the page's main part
    drawn: bool = False  # in SVG
    in_content: bool = False  # where a header is the document's, not the site's
    in_note: bool = False  # where a heading starts no section
    in_heading: bool = False
    in_row: bool = False
    in_line: bool = False  # where no block starts a paragraph

    @property
    def shown_as(self) -> Look:
        return "hidden" if self.invisible or self.sizeless else self.look


def inherited(tag: Tag, outer: Context, look: Look) -> Context:
    name, role = tag.name, tag.get("role")
    if look and outer.look != "struck":
        outer = outer._replace(look=look)
    if name in ("main", "article", "section", "blockquote", "figure") or role == "main":
        outer = outer._replace(in_content=True)
    if name in ("aside", "blockquote"):
        outer = outer._replace(in_note=True)
    elif name in HEADINGS or role == "heading":
        outer = outer._replace(in_heading=True)
    elif name in PREFORMATTED:
        outer = outer._replace(preformatted=True)
    elif name in ("svg", "foreignobject"):
        outer = outer._replace(drawn=name == "svg")
    if (kind := list_style(tag, outer.list_style)) != outer.list_style:
        outer = outer._replace(list_style=kind)
    if family := tag.style.get("font-family") or (name == "font" and tag.get("face")):
        font = family.partition(",")[0].strip(" \"'")
        outer = outer._replace(font=font if is_symbol_font(font) else "")
    if name in BLOCKS and (levels := _indent(tag)):
        outer = outer._replace(depth=max(outer.depth + levels, 0))
    return _styled(tag, outer) if tag.style and name not in ("html", "body") else outer


def _styled(tag: Tag, outer: Context) -> Context:
    style = tag.style
    if style.get("visibility", "inherit") != "inherit":
        outer = outer._replace(invisible=style["visibility"] in ("hidden", "collapse"))
    if "font-size" in style:
        outer = outer._replace(sizeless=pixels(style["font-size"]) == 0)
    if "white-space" in style:
        outer = outer._replace(preformatted=keeps_lines(style["white-space"]))
    return outer


def _indent(tag: Tag) -> int:
    usual = {
        "margin-left": _USUAL_INDENT * (tag.name in ("blockquote", "dd")),
        "padding-left": _USUAL_INDENT * (tag.name in LISTS),
    }
    if tag.name in ("html", "body", "main"):
        return 0
    total = sum(
        pixels(tag.style[side]) or 0 if side in tag.style else size for side, size in usual.items()
    )
    return round(total / _PIXELS_PER_LEVEL)


def is_apart(tag: Tag, display: str, side: str, outer: Context) -> bool:
    """Whether a browser leaves room on one side of an element that is within a paragraph."""
    if display != "inline" or tag.name in _BOXES or not _APART_CLASSES.isdisjoint(tag.classes):
        return True
    if outer.drawn:
        placed = side == "left" and not {"x", "y", "dy"}.isdisjoint(tag.attributes)
        return placed or tag.name not in ("tspan", "a")
    style = tag.style
    if not style:
        return False
    room = sum(pixels(style.get(f"{box}-{side}")) or 0 for box in ("margin", "padding"))
    if style.get("float", "none") != "none":  # a single letter is a drop cap
        letter = text_of(tag, 9)
        return not (len(letter) == 1 and letter.isalpha())
    return room >= _LEAST_GAP
