"""What form controls show."""

from gittoads.formats.css_tag import Tag
from gittoads.formats.html.elements import descendants
from gittoads.formats.outline import Outline


def read_input(tag: Tag, outline: Outline) -> str:
    """What it shows. A value that it does not show goes to the aside."""
    kind, value = tag.get("type").lower(), tag.get("value")
    if kind in ("hidden", "password"):
        outline.aside("hidden", value, tag.line)
        return ""
    if kind in ("checkbox", "radio", "image", "file"):
        outline.aside("attribute", value and f"value={value}", tag.line)
        return "" if kind in ("image", "file") else "☒" if "checked" in tag.attributes else "☐"
    return value


def unchosen_options(select: Tag) -> list[Tag]:
    options = [tag for tag in descendants(select) if tag.name == "option"]
    chosen = [option for option in options if "selected" in option.attributes]
    if "multiple" not in select.attributes:
        chosen = chosen[-1:] or [o for o in options if "disabled" not in o.attributes][:1]
    shown = set(chosen)
    return [option for option in options if option not in shown]
