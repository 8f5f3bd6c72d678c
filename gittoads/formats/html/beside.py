"""What a page holds beside its wording: attributes, metadata, comments, links and images."""

import re
from binascii import Error, a2b_base64
from contextlib import suppress
from urllib.parse import unquote_to_bytes

from gittoads.formats.css_tag import Tag
from gittoads.formats.extract import AsideKind
from gittoads.formats.html.elements import ancestors, descendants, text_of
from gittoads.formats.outline import Outline

_PRESENTATION = {
    *("id", "class", "style", "role", "lang", "xml:lang", "xml:space", "dir", "xmlns", "hidden"),
    *("align", "valign", "width", "height", "size", "color", "face", "bgcolor", "border", "clear"),
    *("cellpadding", "cellspacing", "colspan", "rowspan", "span", "nowrap", "noshade", "compact"),
    *("frame", "rules", "hspace", "vspace", "bordercolor", "char", "charoff", "scope", "headers"),
    *("frameborder", "scrolling", "marginwidth", "marginheight", "leftmargin", "topmargin"),
    *("target", "rel", "tabindex", "accesskey", "for", "loading", "decoding", "sizes", "media"),
    *("crossorigin", "integrity", "nonce", "async", "defer", "charset", "language", "type"),
    *("shape", "coords", "rows", "cols", "open", "translate", "spellcheck", "epub:type"),
    *("aria-hidden", "aria-labelledby", "aria-describedby", "aria-controls", "aria-expanded"),
    *("v:shapes", "xsi:schemalocation", "sdval", "sdnum", "shadowrootmode"),
}
# These are presentation, or are read with the element that has them.
_OF_ELEMENT = {
    "body": {"text", "link", "vlink", "alink"},
    "a": {"name"},
    "ol": {"start", "reversed"},
    "li": {"value"},
    "iframe": {"srcdoc"},
    "input": {"checked"},
    "option": {"selected"},
    "meta": {"name", "property", "itemprop", "http-equiv", "content", "contents"},
    "mfenced": {"open", "close", "separators"},
}
_DESCRIPTIONS = {"alt", "title", "summary", "placeholder", "label", "abbr", "alttext"}
_ADDRESSES = {
    *("href", "xlink:href", "src", "srcset", "data", "poster", "background", "cite", "action"),
    *("formaction", "longdesc"),
}
_EMBEDDED = {
    **dict.fromkeys(("img", "image", "input", "v:imagedata"), "an image"),
    **dict.fromkeys(("object", "embed", "video", "audio", "source"), "an embedded object"),
    "iframe": "an embedded page",
}
_STAMPS = {
    *("generator", "originator", "progid", "viewport", "created", "changed", "changedby"),
    *("modified", "last-modified", "dcterms.modified", "content-type", "content-style-type"),
    *("x-ua-compatible", "theme-color", "pgln"),
}
_AUTOMATIC_BOOKMARK = re.compile(r"#(?:_(?:Toc|Ref|Hlk)\d+|__Ref(?:Heading|NumPara)__\w+)")
_CONDITION = re.compile(r"\[(?:if [^\]]{0,80}|endif)\]>?|\?xml [^>]*")
_WORD_STAMP = re.compile(
    r"<(w:\w+|o:(?:Revision|TotalTime|Created|LastSaved|LastPrinted|LastAuthor|Pages|Words"
    r"|Characters\w*|Lines|Paragraphs|Version|PixelsPerInch))>[^<]*</\1>"
)


def read_attributes(tag: Tag, outline: Outline, drawn: bool = False, linked: bool = True) -> None:
    """In a drawing or a formula, an attribute without a rule is geometry.

    The link of a note's mark is not `linked`: its target is a number that shifts.
    """
    own = _OF_ELEMENT.get(tag.name, ())
    for name, value in sorted(tag.attributes.items()):
        if name in _PRESENTATION or name in own or name.startswith("xmlns:"):
            continue
        if name == "href" and not linked:
            continue
        if name in _ADDRESSES:
            is_source = name in ("src", "data") or tag.name == "image"
            read_address(value, outline, tag.line, _EMBEDDED.get(tag.name) if is_source else None)
        elif name in _DESCRIPTIONS or name in ("aria-label", "aria-description"):
            outline.aside("description", value, tag.line)
        elif not (name == "value" and tag.name == "input") and (not drawn or "data-" in name):
            kind: AsideKind = "code" if name.startswith("on") and value else "attribute"
            outline.aside(kind, f"{name}={value}" if value else name, tag.line)


def read_address(address: str, outline: Outline, line: int, what: str | None = None) -> None:
    """`what` names the thing that a browser would show in its place."""
    address = address.strip()
    if address[:5].lower() == "data:":
        header, _, content = address.partition(",")
        data = unquote_to_bytes(content.encode(errors="replace"))
        with suppress(Error):
            data = (
                a2b_base64(b"".join(data.split()), strict_mode=True) if "base64" in header else data
            )
        outline.unread(
            what or ("an image" if "image/" in header else "an embedded file"), data, line
        )
        return
    if what and address:
        outline.unread(what, address.encode(errors="replace"), line)
    if not _AUTOMATIC_BOOKMARK.fullmatch(address):
        outline.aside("link", address, line)


def read_meta(tag: Tag, outline: Outline) -> None:
    name = next(filter(None, map(tag.get, ("name", "property", "itemprop", "http-equiv"))), "meta")
    content = f"{tag.get('content')} {tag.get('contents')}".strip()
    if name.lower() not in _STAMPS and (content or name != "meta"):
        outline.aside("metadata", f"{name}: {content}", 0)


def read_style(tag: Tag, outline: Outline) -> None:
    """The rules that apply have done their work elsewhere."""
    if any(outer.name == "template" for outer in ancestors(tag)):
        outline.aside("code", text_of(tag), tag.line)
        return
    for comment in re.findall(r"(?s)/\*(.*?)(?:\*/|\Z)", text_of(tag)):
        outline.aside("comment", comment, tag.line)


def read_comment(text: str, outline: Outline, line: int) -> None:
    if text.lstrip().startswith("[if") and ("mso" in text[:40] or "vml" in text[:40]):
        text = re.sub(r"<[^<>]*>", " ", _WORD_STAMP.sub("", f"<{text}>"))  # Word's own XML
    if not _CONDITION.fullmatch(text.strip()):
        outline.aside("comment", text, line)


def drawing_of(svg: Tag) -> bytes:
    """Its shapes, without the words that are read from it."""
    shapes = [
        (tag.name, sorted(item for item in tag.attributes.items() if item[0] != "id"))
        for tag in descendants(svg)
    ]
    return ascii(shapes).encode()
