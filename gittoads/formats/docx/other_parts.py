"""The parts that the text does not lead to: their words go to the aside, or their digest."""

import re
from collections.abc import Iterator

from gittoads.formats.docx.drawings import lines
from gittoads.formats.docx.markup import is_office, text_of
from gittoads.formats.docx.package import CONTENT_TYPES
from gittoads.formats.docx.shared import Shared
from gittoads.formats.docx.story import Story
from gittoads.formats.outline import Outline
from gittoads.formats.safe_xml import Element, attributes, name_of

# Parts by their root elements, and by the relationships that lead to them.
_PRESENTATION = {
    *("theme", "themeOverride", "fonts", "webSettings", "styles", "numbering", "datastoreItem"),
    *("layoutDef", "styleDef", "colorsDef", "chartStyle", "colorStyle"),
    *("people", "commentsEx", "commentsIds", "commentsExtensible", "intelligence"),
}
_PRESENTATION_KINDS = ("thumbnail", "font", "printerSettings")
_STORIES = ("document", "glossaryDocument", "footnotes", "endnotes", "comments")
_SAVE_STAMPS = {
    *("lastModifiedBy", "revision", "created", "modified", "lastPrinted", "Template", "TotalTime"),
    *("Application", "AppVersion", "Pages", "Words", "Characters", "CharactersWithSpaces", "Lines"),
    *("Paragraphs", "DocSecurity", "ScaleCrop", "LinksUpToDate", "SharedDoc", "HyperlinksChanged"),
    *("HeadingPairs", "TitlesOfParts", "HLinks", "language"),
    *("Created", "Creator", "LastSaved", "Producer"),  # custom ones, left by converters
}
_SETTINGS_WITH_CONTENT = ("docVars", "mailMerge")
_IMAGE = re.compile(r"(?i).*\.(?:png|jpe?g|gif|bmp|tiff?|[ew]m[fz]|svg|webp|wdp)")


def read_other_parts(shared: Shared, outline: Outline) -> None:
    package = shared.package
    sources = ["", *(name for name in package.names if not name.endswith(".rels"))]
    relationships = [r for name in sources for r in package.relationships(name).values()]
    package.taken.update(r.target for r in relationships if r.kind in _PRESENTATION_KINDS)
    data: list[list[str]] = []
    opaque: list[tuple[bytes, str]] = []
    for name in package.names:
        if name in package.taken or name == package.named(CONTENT_TYPES):
            continue
        root = None if _IMAGE.fullmatch(name) else package.peek(name)
        if root is None:
            what = "an image" if _IMAGE.fullmatch(name) else "an attached file"
            opaque.append((package.read(name), what))
        else:
            data.append(_read_part(shared, name, root, outline))
    # In the order of their content, since Word numbers such parts anew when it saves.
    for line in (line for part in sorted(data) for line in part):
        outline.aside("metadata", line, 0)
    for content, what in sorted(opaque):
        outline.unread(what, content, 0)
    unused = {r for r in relationships if r.external} - package.followed
    for address in sorted({r.target for r in unused}):
        outline.aside("link", address, 0)


def _read_part(shared: Shared, part: str, root: Element, outline: Outline) -> list[str]:
    """Set a story aside, or return the lines of a part that is data."""
    name = name_of(root) if is_office(root) else ""
    if name in ("hdr", "ftr") or re.fullmatch(r"word/(?:head|foot)er\d*\.xml", part):
        outline.set_aside("header or footer", Story(shared, on_every_page=True).read(root, part), 0)
    elif name in _STORIES:  # building blocks and placeholders, mostly
        outline.set_aside("hidden", Story(shared).read(root, part), 0)
    elif name == "drawing":  # a SmartArt diagram as it was last laid out
        for line in lines(root):
            if line not in shared.diagram_lines:
                outline.aside("hidden", line, 0)
    elif name in ("coreProperties", "Properties"):
        return sorted(_properties(root))
    elif name == "settings":
        kept = (e for e in root if name_of(e) in _SETTINGS_WITH_CONTENT or text_of(e).strip())
        return [line for setting in kept for line in _data(setting)]
    elif name == "Sources":  # of a bibliography, whose own attributes choose its style
        return [line for source in root for line in _data(source)]
    elif name not in _PRESENTATION:
        return list(_data(root))
    return []


def _properties(root: Element) -> Iterator[str]:
    for item in root:
        text = " ".join(map(str, item.itertext())).strip() if name_of(item) else ""
        if text and name_of(item) not in _SAVE_STAMPS:
            yield f"{item.get('name') or name_of(item)}: {text}"


def _data(root: Element) -> Iterator[str]:
    for element in root.iter("{*}*"):
        said = [f"{key}={text}" for key, text in sorted(attributes(element).items())]
        said += filter(None, (element.text, *(child.tail for child in element)))
        if text := " ".join(said).strip():
            yield f"{name_of(element)}: {text}"
