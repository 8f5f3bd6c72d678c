"""Fields and form controls: what they show, and what else they hold."""

import re
from collections.abc import Iterator

from gittoads.formats.extract import AsideKind
from gittoads.formats.odt.names import integer, tag_of, words_in
from gittoads.formats.safe_xml import Element, attributes
from gittoads.formats.word_processing import Remark, check_box

# Attributes that only identify an element, or say how it looks or behaves.
_MARKUP = re.compile(
    r"(?:.*-)?(?:id|style-name|class-names|type|format|level)|name|ref-name|display|fixed|show"
    r"|actuate|protect.*|is-hidden|select-page|page-adjust|num-letter-sync|target-frame-name"
    r"|(?:date|time)-(?:value|adjust)|current-(?:selected|state)|control-implementation|tab-.*"
    r"|printable|dropdown|size|image-position|input-required|convert-empty-to-null|bound-column"
    r"|apply-.*|automatic-focus|separation-character|language|lang|space|showing-place-holder"
    r"|checked(?:-state)?|unchecked-state|checkbox|plain-text|color|visual-effect|resolved"
)
_KINDS: dict[str, AsideKind] = {
    "href": "link",
    "formula": "code",
    "condition": "code",
    "title": "description",
    "description": "description",
    "string-value-if-true": "hidden",
    "string-value-if-false": "hidden",
}
_VALUES = ("string-value", "date-value", "time-value", "boolean-value", "value")
_GENERATED_ANCHOR = re.compile(r"#(?:_Toc|__RefHeading)")  # renamed when contents are updated


def value_of(found: dict[str, str]) -> str:
    return next((found[name] for name in _VALUES if name in found), "")


def link(target: str | None) -> list[Remark]:
    return [Remark("link", target)] if target and not _GENERATED_ANCHOR.match(target) else []


def remarks(found: dict[str, str], shown: str = "") -> Iterator[Remark]:
    """Every attribute that is not known to be markup, unless it repeats what is shown."""
    for name, value in sorted(found.items()):
        if value and value != shown and not _MARKUP.fullmatch(name):
            kind = _KINDS.get(name)
            yield Remark(kind, value) if kind else Remark("attribute", f"{name}={value}")


def control(element: Element) -> tuple[str, list[Remark]]:
    found, tag = attributes(element), tag_of(element)
    label = found.get("label", "")
    if tag in ("form:checkbox", "form:radio"):
        state = found.get("current-state") or found.get("current-selected")
        state = state or found.get("state") or found.get("selected")
        shown, value = check_box(state in ("checked", "true")) + label, label
    elif tag == "form:listbox":
        options = [(attributes(option), option) for option in element.iterchildren("{*}option")]
        key = "current-selected" if any("current-selected" in o for o, _ in options) else "selected"
        shown = value = " ".join(
            own.get("label") or words_in(option)
            for own, option in options
            if own.get(key) == "true"
        )
    elif tag in ("form:hidden", "form:password"):
        shown = value = ""
    else:
        typed = " ".join(map(words_in, element.iterchildren("{*}p")))
        shown = value = typed or found.get("current-value") or label or found.get("value", "")
    return shown, list(contents(element, value))


def contents(element: Element, shown: str = "") -> Iterator[Remark]:
    """All that an element and those in it hold, but for the properties of a control's widget."""
    stack = [element]
    while stack:
        inner = stack.pop()
        if inner is not element and inner.tail and inner.tail.strip():
            yield Remark("hidden", inner.tail)
        if tag_of(inner) not in ("", "form:properties"):
            yield from remarks(attributes(inner), shown)
            if inner.text and inner.text.strip() not in ("", shown):
                yield Remark("hidden", inner.text)
            stack += reversed(inner)


def fieldmark(element: Element) -> tuple[str, list[Remark]]:
    """One of Word's fields, as LibreOffice keeps it."""
    pairs = [
        (found.get("name", ""), found.get("value", ""))
        for found in map(attributes, element.iterchildren("{*}param"))
    ]
    settings = dict(pairs)
    entries = [value for name, value in pairs if name == "Dropdown_ListEntry"]
    chosen = integer(settings.get("Dropdown_Selected"), 0)
    shown = f" {entries[chosen]} " if 0 <= chosen < len(entries) else ""
    if attributes(element).get("type", "").endswith("FORMCHECKBOX"):
        shown = check_box(settings.get("Checkbox_Checked") == "true")
    return shown, [
        Remark("hidden" if name == "Dropdown_ListEntry" else "code", value)
        for name, value in pairs
        if name not in ("Dropdown_Selected", "Checkbox_Checked") and not name.endswith(".id")
    ]
