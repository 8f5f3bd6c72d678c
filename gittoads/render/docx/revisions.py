"""The markup of tracked changes and of comments, each with an id of its own."""

from collections.abc import Iterable, Sequence
from itertools import count
from typing import NamedTuple

from gittoads.formats.docx.markup import find
from gittoads.formats.safe_xml import Element
from gittoads.redline.tracked import Stretch
from gittoads.render.docx.package import Parts
from gittoads.render.docx.wordml import put

COMMENTER = "gittoads"


class Stamp(NamedTuple):
    """Who made the revisions, and when."""

    author: str
    date: str  # ISO 8601, to the second


def tag_of(stretch: Stretch) -> str:
    """The revision that it is, if any."""
    if stretch.kind == "same":
        return "" if stretch.move is None else "moveTo"
    return {"added": "ins", "deleted": "del", "left": "moveFrom"}[stretch.kind]


def has_new_mark(paragraph: Element) -> bool:
    """Whether the mark that ends it is inserted, or has moved here."""
    return any(find(paragraph, f"pPr/rPr/{tag}") is not None for tag in ("ins", "moveTo"))


class Reviser:
    def __init__(
        self,
        parts: Parts,
        stamp: Stamp,
        first_id: int = 1,
        comments: Element | None = None,
    ) -> None:
        """`comments` is the root of that part, if the file has one."""
        self._parts, self._w, self._stamp = parts, parts.w, stamp
        self._ids, self._comments = count(first_id), comments

    def tracked(self, name: str, /, *children: Element, **more: object) -> Element:
        author, date = self._stamp
        return self._w(name, *children, id=next(self._ids), author=author, date=date, **more)

    def renumber(self, revision: Element) -> None:
        self._w.set(revision, "id", next(self._ids))

    def wrapped(self, tag: str, runs: Iterable[Element]) -> list[Element]:
        content = list(runs)
        if tag == "del":
            for text in (text for run in content for text in run.iterchildren("{*}t")):
                text.tag = str(text.tag).removesuffix("t") + "delText"
        return [self.tracked(tag, *content)] if tag else content

    def mark(self, paragraph: Element, tag: str) -> None:
        """Track the mark that ends a paragraph."""
        if tag:
            put(self._w.child(self._w.child(paragraph, "pPr"), "rPr"), self.tracked(tag))

    def move_range(self, number: int, tag: str) -> tuple[Element, Element]:
        """What opens and closes the `moveFrom` or `moveTo` end of a move. A name links the two."""
        start = self.tracked(f"{tag}RangeStart", name=f"move{number}")
        return start, self._w(f"{tag}RangeEnd", id=start.get(f"{{{self._w.namespace}}}id"))

    def comment(self, lines: Sequence[str]) -> tuple[Element, list[Element]]:
        """What opens and what closes the text that a new comment is about."""
        w, key = self._w, next(self._ids)
        if self._comments is None:
            self._comments = self._parts.add_to_main("comments", w("comments"))
        self._comments.append(
            w("comment", *map(w.plain, lines), id=key, author=COMMENTER, date=self._stamp.date)
        )
        closing = [w("commentRangeEnd", id=key), w("r", w("commentReference", id=key))]
        return w("commentRangeStart", id=key), closing
