"""Blank the marks that a CommonMark parser finds, except where a law means them as text."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import pyromark

from gittoads.characters import tidy
from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_NESTING, TOO_DEEP
from gittoads.formats.markdown.dialect import for_parser, mask_extensions
from gittoads.formats.markdown.masking import Masked, Masking
from gittoads.labels import is_a_label

if TYPE_CHECKING:
    from gittoads.formats.markdown.tags import Tags

_OPTIONS = pyromark.Options.ENABLE_STRIKETHROUGH
_FIRST_IDEOGRAPH = "\u2e80"
_MAX_LABEL_CHARS = 40


class Context(NamedTuple):
    """What the rest of the document says about a stretch."""

    definitions: frozenset[tuple[str, str]] = frozenset()  # of links: label and target
    css: str = ""


class _Event(NamedTuple):
    edge: str  # Start or End, or nothing for a leaf
    name: str
    detail: Any
    start: int
    end: int


def mask(source: str, context: Context) -> Masked:
    masking = Masking(source)
    _Marks(masking, context).read()
    mask_extensions(masking)
    return masking.result()


def link_definitions(source: str) -> Iterator[tuple[str, str]]:
    return ((_key(label), target) for label, target, _, _ in _definitions(source))


def _definitions(source: str) -> Iterator[tuple[str, str, int, int]]:
    """`[Repealed]: 2020` and a footnote have a definition's form, but lead nowhere and are text."""
    offsets = _offsets(source)
    for label, found in pyromark.reference_definitions(source).items():
        if not label.startswith("^") and re.search(r"[/#]|\w[.:][a-zA-Z]", found["dest"]):
            target = f"{found['dest']} {found['title'] or ''}".strip()
            yield label, target, offsets[found["span"]["start"]], offsets[found["span"]["end"]]


def _key(label: str) -> str:
    return " ".join(label.casefold().split())


@lru_cache(maxsize=2)
def _targets(context: Context) -> dict[str, str]:
    return dict(context.definitions)


def _offsets(text: str) -> Sequence[int]:
    """The character at each byte, since the parser counts bytes."""
    if text.isascii():
        return range(len(text) + 1)
    offsets: list[int] = []
    done = 0
    for wide in re.finditer(r"[^\x00-\x7f]", text):
        offsets += range(done, done := wide.end())
        offsets += [done - 1] * (len(wide[0].encode()) - 1)
    return [*offsets, *range(done, len(text) + 1)]


class _Marks:
    def __init__(self, masking: Masking, context: Context) -> None:
        self._masking, self._source, self._css = masking, masking.source, context.css
        self._targets = _targets(context)
        self._parsed = for_parser(self._source)
        self._has_tags = False

    @cached_property
    def _tags(self) -> "Tags":
        from gittoads.formats.markdown.tags import Tags

        self._has_tags = True
        return Tags(self._masking, self._css)

    def read(self) -> None:
        self._walk(self._parsed, 0)
        if "]:" in self._source:
            for label, target, start, end in _definitions(self._source):
                self._masking.link(
                    start, target if target.startswith("data:") else f"[{label}] {target}"
                )
                self._masking.blank(start, end)
        if self._has_tags:
            self._tags.finish()

    def _events(self, text: str, shift: int) -> Iterator[_Event]:
        def resolve(link: Any) -> Any:
            target = self._targets.get(_key(link["reference"]))
            return None if target is None else (target, "")

        offsets = _offsets(text)
        event: Any
        for event, span in pyromark.events_with_range(
            text, options=_OPTIONS, broken_link_callback=resolve if self._targets else None
        ):
            name, detail = _named(event)
            edge = name if name in ("Start", "End") else ""
            name, detail = _named(detail) if edge else (name, detail)
            yield _Event(
                edge, name, detail, offsets[span["start"]] + shift, offsets[span["end"]] + shift
            )

    def _walk(self, text: str, shift: int) -> None:
        """An element's marks lie between its own ends and those of its content."""
        opened: list[_Event] = []
        firsts: list[int | None] = []  # where the content of each starts
        done = 0
        for event in self._events(text, shift):
            if event.edge == "End":
                self._element(opened.pop(), firsts.pop(), done)
                done = event.end
                continue
            escaped = (
                event.name == "Text" and event.start > done and self._is_at(event.start - 1, "\\")
            )
            if firsts and firsts[-1] is None:
                firsts[-1] = event.start - escaped
            if event.edge:
                opened.append(event)
                firsts.append(None)
                if len(opened) > MAX_NESTING:
                    raise UnreadableError(TOO_DEEP)
            else:
                self._leaf(event, escaped)
                done = event.end

    def _is_at(self, at: int, text: str) -> bool:
        return at >= 0 and self._source.startswith(text, at)

    def _leaf(self, event: _Event, escaped: bool) -> None:
        masking, start, end = self._masking, event.start, event.end
        if escaped:
            masking.put(start - 1, start)
        if event.name == "Text" and self._is_at(start, "&") and self._is_at(end - 1, ";"):
            if len(event.detail) < end - start:  # a character reference
                masking.put(start, end, event.detail)
        elif event.name == "Code" and "'" not in event.detail:  # ``these'' are quotation marks
            span = self._source[start:end]
            ticks = len(span) - len(span.lstrip("`"))
            masking.put(start, start + ticks)
            masking.put(end - ticks, end)
        elif event.name == "InlineHtml":
            self._tags.read(start, end)
        elif event.name == "Rule":
            masking.blank(start, end)

    def _ends_label(self, start: int, end: int) -> bool:
        """Whether the emphasis is on what is added to a provision's number: `Art. 5*a*`."""
        before = self._source[max(start - _MAX_LABEL_CHARS, 0) : start].rpartition("\n")[2]
        label = tidy(before).lstrip("#*_ ") + self._source[start + 1 : end - 1]
        return is_a_label(label) and not self._source[end : end + 1].isalnum()

    def _element(self, event: _Event, first: int | None, last: int) -> None:
        masking, name, start, end = self._masking, event.name, event.start, event.end
        first, last = (end, end) if first is None else (first, last)
        if name in ("Emphasis", "Strong"):
            width = 1 + (name == "Strong")
            before = self._source[max(start - 1, 0) : start]
            is_product = before.isalnum() and before < _FIRST_IDEOGRAPH  # a*b*c
            if name == "Strong" or not is_product or self._ends_label(start, end):
                masking.put(start, start + width)
                masking.put(end - width, end)
        elif name == "Strikethrough" and self._is_at(start, "~~"):  # ~5 km is an estimate
            masking.put(start, start + 2)
            masking.put(end - 2, end)
            masking.remove("struck", start, end)
        elif name in ("Link", "Image"):
            self._link(event, first, last)
        elif name == "Heading":
            masking.blank(start, first)
            masking.blank(last, end)
        elif name == "Item" and self._source[start] in "*+":
            masking.put(start, start + 1, "-")
        elif name == "BlockQuote":
            self._quotation(start, end)
        elif name == "CodeBlock" and event.detail != "Indented":
            self._fence(start, end, event.detail["Fenced"])
        elif name == "HtmlBlock":
            self._html_block(start, end)

    def _link(self, event: _Event, first: int, last: int) -> None:
        kind, target, title = (event.detail[key] for key in ("link_type", "dest_url", "title"))
        if kind == "Inline":
            if not title and re.fullmatch(r"\w{1,4}", target):  # [x](a) is a list item's letter
                return
            self._masking.link(event.start, f"{target} {title}".strip())
        elif kind not in ("Autolink", "Email"):
            if _key(event.detail["id"]) not in self._targets:
                return
            self._masking.link(event.start, self._targets[_key(event.detail["id"])])
        self._masking.put(event.start, first)
        self._masking.put(last, event.end)

    def _quotation(self, start: int, end: int) -> None:
        self._masking.blank(start, start + 1)
        for marks in re.finditer(r"(?m)^>[> \t]*", self._parsed[start:end]):
            self._masking.blank(start + marks.start(), start + marks.end())

    def _fence(self, start: int, end: int, info: str) -> None:
        """One that is never closed is text, so that a stray line cannot take the rest of a law."""
        opening, _, rest = self._source[start:end].partition("\n")
        fence = opening[: len(opening) - len(opening.lstrip(opening[0]))]
        closing = rest.rstrip().rpartition("\n")[2].lstrip("> \t")
        if not closing.startswith(fence) or closing.strip(fence[0]):
            self._masking.awaited.append(rf"\n[> \t]*{fence}")
            return
        first, last = start + len(opening), start + len(opening) + 1 + rest.rfind(closing)
        self._masking.blank(start, first)
        self._masking.blank(last, end)
        if info == "{=html}":  # pandoc's way to pass HTML through
            self._html_block(first, last)
        else:
            self._masking.aside("code", start, info)

    def _html_block(self, start: int, end: int) -> None:
        """The parser leaves a block whole. On one line, after a letter, its tags come apart."""
        block = self._parsed[start:end].replace("\n", " ")
        if block.rfind("<!--") > block.rfind("-->"):
            self._masking.awaited.append("-->")
        self._walk(f"x {block}", start - 2)


def _named(value: Any) -> tuple[str, Any]:
    return (value, None) if isinstance(value, str) else next(iter(value.items()))
