"""A parsed page with its styles, and which of its parts are the site around the text."""

import re

from gittoads.characters import tidy
from gittoads.formats import css
from gittoads.formats.css_tag import Tag
from gittoads.formats.extract import AsideKind
from gittoads.formats.html.elements import BLOCKS, CELLS, HEADINGS, ancestors, descendants, text_of
from gittoads.formats.html.tree import parse
from gittoads.formats.outline import Look
from gittoads.labels import MAX_HEADING_CHARS, is_labelled

_SITE_ROLES: dict[str, AsideKind] = {
    **dict.fromkeys(("navigation", "search", "menu", "menubar", "complementary"), "navigation"),
    **dict.fromkeys(("banner", "contentinfo"), "header or footer"),
    **dict.fromkeys(("doc-pageheader", "doc-pagefooter"), "header or footer"),
}
_SITE_NAMES = re.compile(r"(?:site-?|main-?|top-?)?(?:nav|navbar|navigation|menu|breadcrumbs?)")
_TOGGLES = {"+", "-", "−", "[+]", "[-]", "▶", "►", "▸", "▼", "▾"}
_NOT_DISPLAYED = {"template", "datalist", "noembed", "noframes", "rp"}
# Where the style sheet is another file, only a class's name tells what it does.
_STRUCK_CLASS = re.compile(
    r"(?i)(?:\w+-)?(?:strike(?:-?through|-?out)?|stricken|struck|line-through)"
)
_SHIFT_CLASS = re.compile(r"(?i)(?:\w+-)?(?:(sup(?:er(?:script)?)?)|sub(?:script)?)")
_MAX_SHIFTED_CHARS = 6  # a longer span of class `sub` is a subsection


class Page:
    def __init__(self, text: str) -> None:
        self.root = parse(text)
        self.tags = list(descendants(self.root))
        self.sheet = css.StyleSheet()
        self.has_unknown_styles = self._apply_styles()
        self.mains = set(filter(_is_main, self.tags))
        self.around_main = _with_ancestors(self.mains)
        self._around_heading = _with_ancestors(set(filter(_is_labelled_heading, self.tags)))

    def _apply_styles(self) -> bool:
        """Say whether some are in another file."""
        linked = False
        for tag in self.tags:
            if tag.name == "style" and not any(a.name == "template" for a in ancestors(tag)):
                self.sheet.add(text_of(tag), tag.get("media"))
            linked |= tag.name == "link" and "stylesheet" in tag.get("rel").lower()
        for tag in self.tags:
            tag.styles = self.sheet.styles_of(tag)
        return linked or self.sheet.imports

    def site_kind(self, tag: Tag, in_content: bool) -> AsideKind | None:
        """Where an element goes that is no part of the document's own text."""
        kind = _SITE_ROLES.get(tag.get("role"))
        part = tag.get("title") if tag.name == "div" else tag.name  # LibreOffice writes a title
        if part in ("header", "footer") and not in_content:
            kind = "header or footer"
        elif (
            tag.name in ("nav", "search")
            or _is_toggle(tag)
            or (
                tag.name in ("div", "ul", "table")
                and any(
                    _SITE_NAMES.fullmatch(name.lower()) for name in (tag.get("id"), *tag.classes)
                )
            )
        ):
            kind = "navigation"
        return None if not kind or tag in self._around_heading or tag in self.around_main else kind

    def look_of(self, tag: Tag) -> Look:
        """Of the element itself, if it is displayed."""
        if css.is_struck(tag, tag.style):
            return "struck"
        look = css.shift_of(tag, tag.style)
        for name in sorted(tag.classes) if self.has_unknown_styles and not look else ():
            if _STRUCK_CLASS.fullmatch(name) and "text-decoration-line" not in tag.style:
                return "struck"
            shift = tag.name == "span" and _SHIFT_CLASS.fullmatch(name)
            if shift and len(text_of(tag, 4 * _MAX_SHIFTED_CHARS).strip()) <= _MAX_SHIFTED_CHARS:
                look = "raised" if shift[1] else "lowered"
        return look


def is_hidden(tag: Tag) -> bool:
    if tag.name in _NOT_DISPLAYED:
        return "shadowrootmode" not in tag.attributes
    if tag.name == "dialog" and "open" not in tag.attributes:
        return True
    # A page that hides all of itself shows it again by script.
    if tag.name in ("html", "body") or tag.get("hidden").lower() == "until-found":
        return False
    return css.is_hidden(tag, tag.style)


def display_of(tag: Tag) -> str:
    """`block`, `list-item`, `inline`, or `box` for one that stands apart within its line."""
    usual = "list-item" if tag.name == "li" else "block" if tag.name in BLOCKS else "inline"
    display = tag.style.get("display", "")
    if "list-item" in display:
        return "list-item"
    if usual == "inline" and tag.style.get("float", "none") != "none":
        return usual  # as a number that hangs beside its paragraph
    if display.startswith(("inline-", "table-cell")) or (tag.name in CELLS and not display):
        return "box"
    if display.startswith(("block", "flex", "grid", "table", "flow-root", "-webkit-box")):
        return "block"
    if display in ("inline", "contents", "initial", "unset"):
        usual = "inline"
    outer = tag.parent.style.get("display", "") if tag.parent else ""
    if usual == "inline" and (
        outer.endswith(("flex", "grid")) or tag.style.get("position") in ("absolute", "fixed")
    ):
        return "box"
    return usual


def _is_toggle(tag: Tag) -> bool:
    """A sign that folds a provision away when it is clicked."""
    clicked = tag.name == "button" or "onclick" in tag.attributes or "onmousedown" in tag.attributes
    return clicked and text_of(tag, 100).strip() in _TOGGLES


def _is_main(tag: Tag) -> bool:
    return (
        (tag.name == "main" or tag.get("role") == "main")
        and bool(text_of(tag, 1000).strip())
        and not any(map(is_hidden, (tag, *ancestors(tag))))
    )


def _is_labelled_heading(tag: Tag) -> bool:
    return tag.name in HEADINGS and is_labelled(tidy(text_of(tag, MAX_HEADING_CHARS)))


def _with_ancestors(tags: set[Tag]) -> set[Tag]:
    found = set(tags)
    for tag in tags:
        for ancestor in ancestors(tag):
            if ancestor in found:
                break
            found.add(ancestor)
    return found
