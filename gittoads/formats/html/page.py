"""A parsed page with its styles, and which of its parts are the site around the text."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from gittoads.characters import tidy
from gittoads.formats import css
from gittoads.formats.css_tag import Tag
from gittoads.formats.extract import AsideKind
from gittoads.formats.html.elements import (
    BLOCKS,
    CELLS,
    HEADINGS,
    NO_WORDING,
    ancestors,
    descendants,
    text_of,
)
from gittoads.formats.html.tree import parse
from gittoads.formats.outline import Look
from gittoads.labels import MAX_HEADING_CHARS, is_labelled

_SITE_ROLES: dict[str, AsideKind] = {
    **dict.fromkeys(("navigation", "search", "menu", "menubar", "complementary"), "navigation"),
    **dict.fromkeys(("banner", "contentinfo"), "header or footer"),
    **dict.fromkeys(("doc-pageheader", "doc-pagefooter"), "header or footer"),
}
_SITE_NAMES = re.compile(r"(?:site-?|main-?|top-?)?(?:nav|navbar|navigation|menu|breadcrumbs?)")
_PROSE = HEADINGS | {"p", "pre", "blockquote", "article"}
_NEARLY_ALL = 0.9  # of a page's words. With less, a long menu might pass for a short section.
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
        self.mains |= set(self._beside_main())
        self.around_main |= self.mains

    def _beside_main(self) -> Iterator[Tag]:
        """A schedule after the main part, or the rest of a law after a stray end tag."""
        inside = set(self.mains)
        for outer in self.tags if self.mains else ():
            if outer.parent in inside:
                inside.add(outer)
            elif outer in self.around_main and outer not in inside:
                for tag in outer.elements:
                    if tag not in self.around_main and (
                        tag.name in _PROSE
                        or (tag in self._around_heading and tag.name not in ("nav", "aside"))
                    ):
                        yield tag

    @cached_property
    def _unlinked(self) -> Counter[Tag]:
        """How many characters each element shows outside links."""
        sizes: Counter[Tag] = Counter()
        for tag in reversed(self.tags):
            if tag.parent and tag.name not in ("head", *NO_WORDING) and not tag.get("href"):
                sizes[tag] += sum(
                    len(part.strip()) for part in tag.children if isinstance(part, str)
                )
                sizes[tag.parent] += sizes[tag]
        return sizes

    def _is_the_document(self, tag: Tag) -> bool:
        """A header that is a title block, or a part of the site that was never closed."""
        if tag.name == "header" and any(inner.name == "h1" for inner in tag.elements):
            return not any(inner.get("href") for inner in descendants(tag))
        if tag.name == "footer" or tag is not tag.siblings[-1] or self.mains:
            return False
        return self._unlinked[tag] > _NEARLY_ALL * self._unlinked[self.root] and any(
            inner.name in _PROSE for inner in descendants(tag)
        )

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
        if not kind or tag in self._around_heading or tag in self.around_main:
            return None
        return None if self._is_the_document(tag) else kind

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
