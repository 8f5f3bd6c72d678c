"""What CSS does to wording: the cascade, and whether it strikes, hides, raises or lowers text."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from gittoads.formats.css_tag import Style, Tag, pixels
from gittoads.formats.outline import Look

if TYPE_CHECKING:
    from gittoads.formats.css_rules import Rules

_TAGS: dict[str, Look] = {"sup": "raised", "sub": "lowered"}
_ALIGNMENTS: dict[str, Look] = {"super": "raised", "sub": "lowered"}
_NOT_SHIFTED = {
    *("td", "th", "tr", "thead", "tbody", "tfoot", "table", "div", "p", "li", "ul", "ol"),
    *("img", "svg", "math", "input", "button", "select", "textarea", "html", "body"),
}
# In pixels. Less is a nudge that lines a font up with its neighbours.
_LEAST_SHIFT = 2.5
_OFF_SCREEN = -999
_USUAL_TYPE, _SMALL_TYPE = 16, 14  # in pixels; below the second, type at the top is raised


class StyleSheet:
    def __init__(self, css: str = "") -> None:
        self._rules: Rules | None = None
        self.add(css)

    def add(self, css: str, media: str = "") -> None:
        if css.strip():
            self.rules.add(css, media)

    @property
    def imports(self) -> bool:
        return bool(self._rules and self._rules.imports)

    @property
    def unapplied(self) -> list[str]:
        """Rules that may print, strike or hide words, but do not on a screen at rest."""
        return self._rules.unapplied if self._rules else []

    @property
    def addresses(self) -> list[str]:
        """Of the images that it names."""
        return self._rules.addresses if self._rules else []

    def counter_style(self, name: str) -> Style:
        """The descriptors of an `@counter-style`."""
        return self._rules.counter_styles.get(name, {}) if self._rules else {}

    @property
    def rules(self) -> "Rules":
        if self._rules is None:
            from gittoads.formats.css_rules import Rules  # most texts need no CSS parser

            self._rules = Rules()
        return self._rules

    def styles_of(self, tag: Tag) -> Mapping[str, Style]:
        """Its own style under "", and those of its `before`, `after` and `marker`, if any."""
        if self._rules is None and not tag.get("style"):
            return tag.styles
        return self.rules.styles_of(tag)

    def look_of_tag(self, tag: str, attributes: Mapping[str, str | None]) -> Look:
        """For a lone start tag. Selectors that ask about the tree around it do not match."""
        lone = Tag(tag.lower(), {name.lower(): value or "" for name, value in attributes.items()})
        style = self.styles_of(lone).get("", {})
        if is_hidden(lone, style) or style.get("visibility") in ("hidden", "collapse"):
            return "hidden"
        return "struck" if is_struck(lone, style) else shift_of(lone, style)


def is_hidden(tag: Tag, style: Style) -> bool:
    """With all that it holds. `visibility` is apart, since a child can undo it."""
    if not style:
        return "hidden" in tag.attributes
    if style.get("display", "none" if "hidden" in tag.attributes else "") == "none":
        return True
    if style.get("content-visibility") == "hidden":
        return True
    if pixels(style.get("opacity")) == 0 and not ("animation" in style or "transition" in style):
        return True  # and does not fade in
    return style.get("position") in ("absolute", "fixed") and (
        bool(re.fullmatch(r"rect\((?:[01](?:px)?[ ,]*){4}\)", style.get("clip", "")))
        or any((pixels(style.get(side)) or 0) <= _OFF_SCREEN for side in ("left", "top"))
    )


def is_struck(tag: Tag, style: Style) -> bool:
    """`del` is deleted however it is drawn."""
    default = "line-through" if tag.name in ("s", "strike") else ""
    return tag.name == "del" or "line-through" in style.get("text-decoration-line", default)


def shift_of(tag: Tag, style: Style) -> Look:
    if style and tag.name not in _NOT_SHIFTED and style.get("display", "inline") == "inline":
        alignment = style.get("vertical-align", "")
        if look := _ALIGNMENTS.get(alignment) or _ALIGNMENTS.get(
            style.get("font-variant-position", "")
        ):
            return look
        rise = pixels(alignment) or 0
        if style.get("position") == "relative":
            rise += -(pixels(style.get("top")) or 0) or pixels(style.get("bottom")) or 0
        if abs(rise) >= _LEAST_SHIFT:
            return "raised" if rise > 0 else "lowered"
        if alignment in ("top", "text-top") and _is_smaller(style.get("font-size", "")):
            return "raised"
    # Sheets reset these two to the baseline, and then move them in ways that are not all known.
    return _TAGS.get(tag.name, "")


def _is_smaller(size: str) -> bool:
    relative = size.endswith(("%", "em")) and (pixels(size) or _USUAL_TYPE) < _SMALL_TYPE
    return relative or size in ("smaller", "x-small", "xx-small")
