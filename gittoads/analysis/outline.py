"""The tree of provisions that was found in a text, as a list in reading order."""

from collections.abc import Iterator
from typing import NamedTuple

from gittoads import edges
from gittoads.analysis.lookup import words_named
from gittoads.characters import tidy
from gittoads.text.document import Document
from gittoads.text.tree import Node

OPENING_WORDS = 12


class OutlineEntry(NamedTuple):
    """One provision. `words` and `span` take in all that is under it."""

    citation: str
    kind: str  # preamble, annex, division, section or item
    depth: int  # from 0
    label: str  # as its heading has it; of an item, its marker without brackets
    title: str
    opening: str  # its first words after the heading or the marker
    place: str
    words: int
    span: tuple[int, int]


class Outline(NamedTuple):
    """With the fields of the JSON. The entries' spans point into `text`."""

    path: str
    words: int
    notes: list[str]
    provisions: list[OutlineEntry]
    text: str


def outline_of(
    document: Document, path: str, section: str | None = None, depth: int | None = None
) -> Outline:
    """`depth` is the number of levels to list, from the top or from the section that is cited."""
    ranges, _ = words_named(document, section, path)
    entries = [_entry(document, node) for node in _nodes(document, ranges, depth)]
    return Outline(path, document.size, list(document.extract.notices), entries, document.text)


def _nodes(document: Document, ranges: list[range], depth: int | None) -> Iterator[Node]:
    top: Node | None = None
    for node in document.tree.nodes():
        if any(node.words.start in words and node.words.stop <= words.stop for words in ranges):
            if top is None or node.words.start >= top.words.stop:
                top = node
            if depth is None or node.depth - top.depth < depth:
                yield node


def _entry(document: Document, node: Node) -> OutlineEntry:
    words, item = node.words, node.item
    if item:
        label, title, body = item.path[-1], "", range(item.text, item.stop)
    else:
        heading = document.headings[node.section]
        label, title, body = (
            heading.label,
            document.title(node.section),
            document.body(node.section),
        )
        if title and not heading.title:  # it has a paragraph of its own
            after = document.edges.find(edges.PARAGRAPH, body.start + 1, body.stop)
            body = range(body.stop if after < 0 else after, body.stop)
    place, span = document.place(words.start), document.extent(words.start, words.stop)
    opening = _opening(document, body)
    return OutlineEntry(
        node.citation, node.kind, node.depth, label, title, opening, place, len(words), span
    )


def _opening(document: Document, words: range) -> str:
    if not words:
        return ""
    shown = words[: OPENING_WORDS * (1 + document.is_unspaced(words.start + 1))]
    stop = document.edges.find(edges.PARAGRAPH, shown.start + 1, shown.stop + 1)
    stop = shown.stop if stop < 0 else stop
    text = tidy(document.plain[document.cut(words.start) : document.cut(stop)])
    return text + " …" * (document.edges[stop] < edges.PARAGRAPH and stop < words.stop)
