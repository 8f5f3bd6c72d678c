"""What HTML says of its elements, and small questions about a tree of them."""

from collections.abc import Iterator

from gittoads.formats.css_tag import Tag

COMMENT = "#comment"
HEADINGS = frozenset(("h1", "h2", "h3", "h4", "h5", "h6"))
LISTS = frozenset(("ol", "ul", "menu", "dir"))
CELLS = frozenset(("td", "th"))
BLOCKS = frozenset(
    (
        *HEADINGS,
        *LISTS,
        *("p", "div", "li", "dl", "dt", "dd", "blockquote", "center", "address", "hr", "hgroup"),
        *("table", "caption", "thead", "tbody", "tfoot", "tr", "figure", "figcaption"),
        *("section", "article", "aside", "main", "header", "footer", "nav", "search", "dialog"),
        *("pre", "listing", "xmp", "plaintext", "form", "fieldset", "legend", "details", "summary"),
        *("body", "html"),
    )
)
VOID = frozenset(
    (
        *("area", "base", "basefont", "bgsound", "br", "col", "embed", "hr", "img", "image"),
        *("input", "keygen", "link", "meta", "param", "source", "track", "wbr"),
    )
)
PREFORMATTED = ("pre", "listing", "xmp", "plaintext", "textarea")
NO_WORDING = (COMMENT, "script", "style", "template")


def keeps_lines(white_space: str) -> bool:
    """Whether a value of CSS's `white-space` prints the source's line ends."""
    return white_space.startswith(("pre", "break"))


def descendants(tag: Tag) -> Iterator[Tag]:
    """The tag and all the elements in it, in the order of the file."""
    stack = [tag]
    while stack:
        tag = stack.pop()
        yield tag
        if tag.elements:
            stack += reversed(tag.elements)


def ancestors(tag: Tag) -> Iterator[Tag]:
    while tag.parent:
        tag = tag.parent
        yield tag


def text_of(tag: Tag, limit: int | None = None) -> str:
    """With a limit, it stops after about so many characters or nodes, and is then longer."""
    parts, size, stack = [], 0, [iter(tag.children)]
    while stack:
        child = next(stack[-1], None)
        if child is None:
            stack.pop()
            continue
        if isinstance(child, str):
            parts.append(child if limit is None else child[: limit + 1])
            size += len(parts[-1].strip())
        elif child.name not in NO_WORDING:
            stack.append(iter(child.children))
        size += 1
        if limit is not None and size > limit:
            return "".join(parts) + "…"
    return "".join(parts)
